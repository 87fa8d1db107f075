#include "reader/textbook/frame.hpp"

#include <unordered_set>

#include "reader/textbook/compact.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool is_count(const Token& token) {
  return parse_number(token.text).has_value();
}

}  // namespace

/// A line that has the rules' own arrow declares something only if no rule needs it.
bool Frame::may_declare(Tokens line, const FrameEntry& entry,
                        const std::vector<FrameEntry>& above) const {
  const auto is_same_part = [&](const FrameEntry& other) {
    return other.part == entry.part && other.label.part != Part::unknown;
  };
  if (entry.part == Part::unknown || has_kind(entry.list, TokenKind::bar) ||
      (entry.part != Part::rules && std::any_of(above.begin(), above.end(), is_same_part)))
    return false;
  // `N -> A B` is a rule, whatever follows it.
  if (survey_.has_strong_arrows() && !entry.label.is_word &&
      (entry.list.empty() || !entry.list.front().is("{")))
    return false;
  const std::string& name = line.front().text;
  const auto declares_name = [&](const FrameEntry& other) {
    return count_of(other.sets.nonterminals, [&](const Token& one) { return one.text == name; }) >
           0;
  };
  const bool is_declared = std::any_of(above.begin(), above.end(), declares_name);
  if (entry.part == Part::start) {
    const auto is_labelled = [](const FrameEntry& other) {
      return other.label.part == Part::nonterminals;
    };
    return entry.label.part == Part::start &&
           (entry.sets.start.value().text == name || !is_declared) &&
           (entry.label.is_word || std::any_of(above.begin(), above.end(), is_labelled));
  }
  const bool is_punctuated = count_of(entry.list, [](const Token& one) { return one.is(","); }) > 0;
  if (entry.label.part != entry.part && !is_punctuated) return false;
  const bool follows_nonterminals = !above.empty() && above.back().part == Part::nonterminals &&
                                    above.back().label.part == Part::nonterminals;
  if (follows_nonterminals && entry.label.part == Part::terminals) return true;
  return !is_declared && !survey_.is_used(name);
}

std::vector<bool> Frame::adopt(std::vector<FrameEntry> entries, std::size_t lines, bool is_header) {
  const auto has = [&](Part part) {
    return std::any_of(entries.begin(), entries.end(),
                       [&](const FrameEntry& entry) { return entry.part == part; });
  };
  const bool has_both_sets = has(Part::terminals) && has(Part::nonterminals);
  // Under the rules, a line of terminals alone is a sample sentence.
  const bool is_formal = has_both_sets || (is_header && has(Part::terminals) && has(Part::start));
  std::vector<bool> understood(lines);
  std::vector<Token> lone_heads;
  for (FrameEntry& entry : entries) {
    if (entry.is_rule_like && !has_both_sets && !entry.is_explicit) break;
    const bool is_counts =
        !entry.list.empty() && count_of(entry.list, is_count) == entry.list.size();
    const bool is_lone_head =
        entry.part == Part::start && entry.label.part == Part::unknown && !entry.is_explicit;
    const bool is_lone_capital =
        is_lone_head && entry.list.size() == 1 && is_compact_head(entry.list.front().text);
    if (!(entry.is_explicit && entry.part != Part::unknown) && !is_lone_capital &&
        !(is_formal && (entry.part != Part::unknown || is_counts)) &&
        !(entry.part == Part::start && !sets_.nonterminals.empty()))
      continue;
    std::fill_n(understood.begin() + static_cast<std::ptrdiff_t>(entry.first_line),
                entry.end_line - entry.first_line, true);
    append(sets_.nonterminals, entry.sets.nonterminals);
    append(sets_.terminals, entry.sets.terminals);
    if (!entry.sets.start) continue;
    if (is_lone_head) {
      lone_heads.push_back(*entry.sets.start);
    } else {
      sets_.start = entry.sets.start;
    }
  }
  // Heads on lines of their own list the nonterminals, and the start symbol is the one named twice.
  std::unordered_set<std::string> seen;
  for (const Token& head : lone_heads) {
    if (!seen.insert(head.text).second || lone_heads.size() == 1) sets_.start = head;
  }
  return understood;
}

void Frame::take_header(std::vector<Line>& lines) {
  // Each entry is compared with those above it, and no header has more.
  constexpr std::size_t most_entries = 200;
  std::vector<FrameEntry> entries;
  for (std::size_t at = 0; at < lines.size() && entries.size() < most_entries;
       at = entries.back().end_line) {
    const Tokens line = without_numbering(lines[at].tokens);
    // A head alone may have its arrow on the next line.
    const bool heads_next = at + 1 < lines.size() && arrow_at(lines[at + 1].tokens).length > 0;
    if (heads_next && as_head(line)) break;
    FrameEntry entry = frame_entry_at(lines, at, survey_);
    if (entry.is_rule_like && !may_declare(line, entry, entries)) break;
    entries.push_back(std::move(entry));
  }
  const std::vector<bool> understood = adopt(std::move(entries), lines.size(), /*is_header=*/true);
  std::vector<Line> kept;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (!understood[at]) kept.push_back(std::move(lines[at]));
  }
  lines = std::move(kept);
}

void Frame::take_asides(Layout& layout, Attempt& attempt) {
  const std::vector<Line>& lines = layout.asides;
  std::vector<FrameEntry> entries;
  for (std::size_t at = 0; at < lines.size(); at = entries.back().end_line)
    entries.push_back(frame_entry_at(lines, at, survey_));
  const std::vector<bool> understood = adopt(std::move(entries), lines.size(), /*is_header=*/false);
  std::vector<Span> skipped;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (!understood[at]) skipped.push_back(place_of(lines[at].tokens));
  }
  // To skip a third of a file is worse than to find useless symbols in it.
  if (2 * skipped.size() > layout.rules.size() && skipped.size() > 1)
    attempt.flaws += 2 * (cost::flaw + cost::pervasive_flaw);
  if (!skipped.empty()) {
    attempt.diagnostics.note(
        "aside", skipped.front(),
        formatted("skipping {}; start a line with `#` to make it a comment",
                  skipped.size() == 1 ? "this line, which is not a rule"
                                      : formatted("{} lines that are not rules", skipped.size())));
  }

  std::unordered_set<std::string> terminals;
  for (const Token& name : sets_.terminals) terminals.insert(name.text);
  for (const Token& name : sets_.nonterminals) terminals.erase(name.text);
  const auto defines_token = [&](const RuleText& rule) {
    return terminals.contains(rule.left.front().text);
  };
  const auto first = std::find_if(layout.rules.begin(), layout.rules.end(), defines_token);
  if (first == layout.rules.end() || sets_.nonterminals.empty()) return;
  attempt.diagnostics.note("aside", first->left.front().place,
                           formatted("skipping the rules of {} and of any other declared terminal; "
                                     "`%token NAME /pattern/` gives a terminal a pattern",
                                     code(first->left.front().text)));
  std::erase_if(layout.rules, defines_token);
}

}  // namespace parsegen::textbook
