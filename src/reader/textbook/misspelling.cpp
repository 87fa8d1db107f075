#include "reader/textbook/misspelling.hpp"

#include <set>
#include <unordered_map>

#include "reader/textbook/empty.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::size_t longest_name = 60;

/// Two names one slip apart share one of these: the name in lower case, whole or less a character.
std::vector<std::string> keys_of(const std::string& name) {
  std::vector<std::string> keys{lower_case(name)};
  for (std::size_t i = 0; i < name.size() && name.size() <= longest_name; ++i)
    keys.push_back(std::string(keys.front()).erase(i, 1));
  return keys;
}

bool is_all_capitals(std::string_view name) {
  return std::none_of(name.begin(), name.end(), is_lower);
}

bool is_slip_for(const std::string& word, const std::string& head) {
  const auto without_primes = [](const std::string& name) {
    return name.substr(0, name.find('\''));
  };
  if (without_primes(word) == without_primes(head)) return word.ends_with('\'');
  const std::size_t distance = edit_distance(word, head);
  const auto is_numbered = [](std::string_view name) { return is_digit(name.back()); };
  // `NUMBER` beside `number` is a convention, as are `x1` and `x2`.
  if (distance > 1 || is_all_capitals(word) != is_all_capitals(head) || is_numbered(word) ||
      is_numbered(head))
    return false;
  if (distance == 0) return word.size() >= 3;
  // Short words are often one letter apart by chance, as `then` and `when` are.
  const bool is_substitution =
      word.size() == head.size() && !std::is_permutation(word.begin(), word.end(), head.begin());
  return std::max(word.size(), head.size()) >= (is_substitution ? 5 : 4) &&
         is_upper(word.front()) == is_upper(head.front());
}

/// The bare terminals that could be slips.
struct Suspects {
  /// The first use of each.
  std::vector<const Token*> words;
  /// Pairs of a word and a head: `Num -> num` and `digits -> digit digits` are meant.
  std::set<std::pair<std::string_view, std::string_view>> in_own_rule;
};

Suspects suspects_in(const std::vector<RuleText>& rules, const Vocabulary& vocabulary) {
  Suspects suspects;
  std::unordered_set<std::string_view> seen;
  for (const RuleText& rule : rules) {
    for (const Tokens alternative : alternatives_of(rule.body)) {
      const Tokens symbols = before_directives(alternative);
      for (const Token& token : symbols) {
        if (!token.is_bare() || token.text.size() < 2 || vocabulary.knows(token.text) ||
            may_mean_empty(token.text))
          continue;
        if (seen.insert(token.text).second) suspects.words.push_back(&token);
        const std::string& head = rule.left.front().text;
        if (symbols.size() == 1 || &token == &symbols.front() || head.starts_with(token.text))
          suspects.in_own_rule.emplace(token.text, head);
      }
    }
  }
  return suspects;
}

}  // namespace

void warn_of_misspellings(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                          Diagnostics& diagnostics) {
  const auto [words, in_own_rule] = suspects_in(rules, vocabulary);
  std::unordered_multimap<std::string, const Token*> by_key;
  for (const Token* word : words) {
    for (std::string& key : keys_of(word->text)) by_key.emplace(std::move(key), word);
  }
  std::unordered_map<const Token*, std::string> meant;
  std::unordered_set<std::string_view> seen_heads;
  bool has_angle_heads = false;
  for (const RuleText& rule : rules) {
    const std::string& head = rule.left.front().text;
    has_angle_heads = has_angle_heads || head.starts_with('<');
    if (words.empty() || !seen_heads.insert(head).second) continue;
    for (const std::string& key : keys_of(head)) {
      constexpr int most_candidates = 20;
      auto [entry, end] = by_key.equal_range(key);
      for (int tried = 0; entry != end && tried < most_candidates; ++entry, ++tried) {
        const Token* word = entry->second;
        if (!in_own_rule.contains({word->text, head}) && is_slip_for(word->text, head))
          meant.try_emplace(word, head);
      }
    }
  }
  for (const Token* word : words) {
    const auto found = meant.find(word);
    const bool is_angled = has_angle_heads && word->text.size() > 2 &&
                           word->text.starts_with('<') && word->text.ends_with('>');
    if (found == meant.end() && !is_angled) continue;
    diagnostics.warning(
        "misspelt-nonterminal", word->place,
        formatted("{} heads no rule, so it is a terminal{}", code(word->text),
                  found == meant.end() ? "" : "; did you mean " + code(found->second) + "?"),
        "if it is a terminal, quote it or declare it with `%token`");
  }
}

}  // namespace parsegen::textbook
