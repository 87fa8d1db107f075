#include "sentences/sampler.hpp"

#include <set>

#include "analysis/derivable.hpp"
#include "sentences/membership.hpp"
#include "sentences/rule_cover.hpp"

namespace parsegen {

Sampler::Sampler(const Grammar& grammar, std::uint64_t seed, const Limits& limits)
    : inputs_(grammar),
      grammar_(inputs_.get()),
      limits_(limits),
      shortest_(grammar_),
      grows_(grammar_.symbol_count()),
      engine_(seed),
      size_(limits.steps, "making sentences") {
  for (const RuleId rule : grammar_.all_rules())
    lengths_.push_back(shortest_.length(grammar_.body(rule)));
  find_growing_symbols();
}

std::optional<std::size_t> Sampler::least_length() const {
  if (!productive_symbols(grammar_)[grammar_.start()]) return std::nullopt;
  return shortest_.length(grammar_.start());
}

void Sampler::find_growing_symbols() {
  const Jagged<SymbolId, ItemId> occurrences = useful_occurrences(grammar_);
  Body queue;
  const auto mark = [&](RuleId rule) {
    if (lengths_[rule] == ShortestStrings::endless || grows_[grammar_.head(rule)]) return;
    grows_[grammar_.head(rule)] = true;
    queue.push_back(grammar_.head(rule));
  };
  for (const RuleId rule : grammar_.rules()) {
    if (extra_length(rule) > 0) mark(rule);
  }
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const ItemId item : occurrences[queue[next]]) mark(grammar_.rule_of(item));
  }
}

std::size_t Sampler::growing_symbols(RuleId rule) const {
  return static_cast<std::size_t>(std::count_if(grammar_.body(rule).begin(),
                                                grammar_.body(rule).end(),
                                                [&](SymbolId symbol) { return grows_[symbol]; }));
}

/// The more slack there is, the likelier a rule that can use it.
RuleId Sampler::random_rule(SymbolId head, std::size_t slack) {
  RuleId chosen = shortest_.rule(head);
  std::size_t total = 0;
  for (const RuleId rule : grammar_.rules_of(head)) {
    if (lengths_[rule] == ShortestStrings::endless || extra_length(rule) > slack) continue;
    const std::size_t weight = growing_symbols(rule) > 0 ? 1 + slack : 1;
    if (below(total += weight) < weight) chosen = rule;
  }
  return chosen;
}

std::optional<Body> Sampler::random_sentence(std::size_t longest) {
  const std::size_t least = shortest_.length(grammar_.start());
  if (least > longest || least == ShortestStrings::endless) return std::nullopt;
  limits_.output.check(longest, "a sentence");
  Body sentence;
  // Empty and unit rules use no slack, so choices are counted too.
  std::size_t choices = 100 * (longest + 1);
  std::size_t spare = 0;
  for (std::vector waiting{
           std::pair(grammar_.start(), longest - least - below((longest - least) / 2 + 1))};
       !waiting.empty();) {
    const auto [symbol, share] = waiting.back();
    waiting.pop_back();
    spare += share;
    size_.add();
    if (grammar_.is_terminal(symbol) || choices == 0) {
      shortest_.append({&symbol, 1}, sentence);
      continue;
    }
    --choices;
    const RuleId rule = random_rule(symbol, spare);
    spare -= extra_length(rule);
    std::size_t takers = growing_symbols(rule);
    for (auto part = grammar_.body(rule).rbegin(); part != grammar_.body(rule).rend(); ++part) {
      const std::size_t given = !grows_[*part] ? 0 : takers-- == 1 ? spare : below(spare + 1);
      waiting.emplace_back(*part, given);
      spare -= given;
    }
  }
  return sentence;
}

std::vector<Body> Sampler::random(std::size_t count, std::size_t longest) {
  constexpr std::size_t most_repeats = 20;
  std::vector<Body> sentences;
  std::set<Body> seen;
  for (std::size_t repeats = 0; sentences.size() < count;) {
    std::optional<Body> sentence = random_sentence(longest);
    if (!sentence) break;
    for (std::size_t tries = 0; tries < most_repeats && !prefers(*sentence); ++tries)
      sentence = random_sentence(longest);
    const bool is_new = seen.insert(*sentence).second;
    repeats = is_new ? 0 : repeats + 1;
    if (is_new || repeats > most_repeats) sentences.push_back(std::move(*sentence));
  }
  return sentences;
}

std::vector<Body> Sampler::cover(std::size_t slack) {
  RuleCover cover(grammar_, shortest_, lengths_, size_);
  std::vector<Body> sentences;
  std::set<Body> seen;
  for (const RuleId rule : grammar_.rules()) {
    if (!cover.is_wanted(rule)) continue;
    limits_.output.check(cover.least_length(rule), "a sentence");
    Body sentence = cover.sentence_using(rule, slack);
    if (!prefers(sentence)) {
      cover.take_back();
      sentence = cover.sentence_using(rule, 0);
    }
    if (seen.insert(sentence).second) sentences.push_back(std::move(sentence));
  }
  return sentences;
}

std::vector<Body> Sampler::near_misses(std::size_t count, std::size_t longest) {
  constexpr std::size_t most_failures = 300;
  Body tokens;
  for (const SymbolId token : grammar_.terminals()) {
    if (token != grammar_.error_token()) tokens.push_back(token);
  }
  Membership membership(grammar_, limits_);
  std::vector<Body> misses;
  std::set<Body> seen;
  for (std::size_t failures = 0;
       misses.size() < count && failures < most_failures && !tokens.empty(); ++failures) {
    std::optional<Body> sentence = random_sentence(below(longest + 1));
    Body string = sentence ? *sentence : random_sentence(longest).value_or(Body{});
    const std::size_t edit = string.empty() ? 0 : below(3);
    const auto place =
        string.begin() + static_cast<std::ptrdiff_t>(below(string.size() + (edit == 0 ? 1 : 0)));
    if (edit == 0) string.insert(place, tokens[below(tokens.size())]);
    if (edit == 1) string.erase(place);
    if (edit == 2) *place = tokens[below(tokens.size())];
    if (string.size() > longest || !seen.insert(string).second || membership.accepts(string))
      continue;
    misses.push_back(std::move(string));
    failures = 0;
  }
  return misses;
}

}  // namespace parsegen
