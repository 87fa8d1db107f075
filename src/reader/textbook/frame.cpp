#include "reader/textbook/frame.hpp"

#include <unordered_set>

#include "reader/textbook/compact.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::textbook {
namespace {

template <class Condition>
std::size_t count_of(Tokens tokens, Condition condition) {
  return static_cast<std::size_t>(std::count_if(tokens.begin(), tokens.end(), condition));
}

bool has_kind(Tokens tokens, TokenKind kind) {
  return count_of(tokens, [&](const Token& token) { return token.kind == kind; }) > 0;
}

bool is_count(const Token& token) {
  return parse_number(token.text).has_value();
}

/// A quote among the members opens a string that swallows the others.
bool is_garbled(Tokens list) {
  const auto has_space = [](const Token& token) {
    return token.kind == TokenKind::quoted && token.text.size() > 1 && contains(token.text, ' ');
  };
  return has_kind(list, TokenKind::fault) || count_of(list, has_space) > 0;
}

Tokens without_bullet(Tokens line) {
  const bool has_bullet = line.size() == 2 && !line[1].glued && line[0].is_bare() &&
                          contains(spellings::bullets, line[0].text);
  return line.subspan(has_bullet ? 1 : 0);
}

/// The parts between the commas that no brace encloses.
std::vector<Tokens> tuple_parts(Tokens inside) {
  std::vector<Tokens> parts;
  std::size_t begin = 0;
  std::size_t depth = 0;
  for (std::size_t end = 0; end < inside.size(); ++end) {
    if (inside[end].is("{")) ++depth;
    if (inside[end].is("}") && depth > 0) --depth;
    if (depth > 0 || !(inside[end].is(",") || inside[end].is(";"))) continue;
    parts.push_back(inside.subspan(begin, end - begin));
    begin = end + 1;
  }
  parts.push_back(inside.subspan(begin));
  return parts;
}

void append(std::vector<Token>& to, Tokens more) {
  to.insert(to.end(), more.begin(), more.end());
}

}  // namespace

std::optional<Token> Frame::head_token(const Token& name) const {
  std::string head = survey_.head_called(name.text);
  if (head.empty()) return std::nullopt;
  return Token{TokenKind::word, false, std::move(head), name.place};
}

/// As `Terminals a b c` does.
bool Frame::lacks_only_colon(Tokens line) const {
  const auto is_symbol = [&](const Token& token) {
    return survey_.is_head(token.text) || survey_.is_used(token.text);
  };
  const std::vector<Token> members = members_of(line.subspan(1));
  return label_of(line.first(1)).is_word && !is_symbol(line.front()) && !members.empty() &&
         !line[1].glued && 2 * count_of(members, is_symbol) > members.size();
}

Frame::Entry Frame::entry_at(std::span<const Line> lines, std::size_t at) const {
  const Tokens line = without_numbering(lines[at].tokens);
  Entry entry{at, at + 1};
  entry.is_rule_like = survey_.head_of(line).has_value();
  const auto is_head = [&](const Token& token) { return survey_.is_head(token.text); };
  const auto start = rule_start(line);
  if (start && !start->left.empty() && start->left.back().kind == TokenKind::word &&
      (start->left.size() == 1 || label_of(start->left).part != Part::unknown ||
       as_head(start->left))) {
    entry.label = label_of(start->left);
    append(entry.list, start->body);
  } else if (!start && lacks_only_colon(line)) {
    entry.label = label_of(line.first(1));
    append(entry.list, line.subspan(1));
  } else if (label_of(line).is_word && count_of(line, is_head) == 0 &&
             !survey_.is_used(line.front().text)) {
    entry.label = label_of(line);
  } else {
    append(entry.list, without_bullet(line));
    return entry;
  }
  // A list goes on to its closing brace, or fills the lines below a label that stands alone.
  const bool is_open = !entry.list.empty() && entry.list.front().is("{");
  if (entry.label.part == Part::rules || (!is_open && !entry.list.empty())) return entry;
  for (; entry.end_line < lines.size(); ++entry.end_line) {
    const Line& next = lines[entry.end_line];
    const bool is_complete =
        is_open ? entry.list.back().is("}") : next.follows_gap && !entry.list.empty();
    const auto next_start = rule_start(next.tokens);
    const bool is_labelled = next_start ? as_head(next_start->left).has_value()
                                        : label_of(next.tokens).is_word && !is_open;
    if (is_complete || is_labelled) break;
    append(entry.list, without_bullet(next.tokens));
  }
  return entry;
}

/// In a compact grammar even the lists may have nothing between their members.
std::vector<Token> Frame::parted_members(Tokens list) const {
  std::vector<Token> members = members_of(list);
  if (members.size() != 1 || !survey_.has_compact_heads()) return members;
  const std::string& text = members.front().text;
  std::vector<Token> characters;
  for (std::size_t at = 0; at < text.size(); at += characters.back().text.size()) {
    characters.push_back({TokenKind::word, false, text.substr(at, code_point_at(text, at).length),
                          members.front().place});
  }
  const auto is_known = [&](const Token& one) {
    return survey_.is_head(one.text) || survey_.is_used(one.text);
  };
  const bool is_whole = survey_.is_head(text) || contains(spellings::compact_words, text);
  return !is_whole && count_of(characters, is_known) == characters.size() ? characters : members;
}

Part Frame::read_list(Tokens list, Label label, DeclaredSets& sets) const {
  const std::vector<Token> members = parted_members(list);
  if (members.empty()) return label.part == Part::rules ? Part::rules : Part::unknown;
  const std::size_t heads = count_of(
      members, [&](const Token& one) { return one.is_bare() && survey_.is_head(one.text); });
  const std::size_t used =
      count_of(members, [&](const Token& one) { return survey_.is_used(one.text); });
  const bool is_labelled = label.part == Part::terminals;
  // Under such a label, the names that head rules are tokens with their definitions.
  const bool is_named = is_labelled && label.is_word;
  if (heads == 1 && members.size() == 1 && label.part != Part::nonterminals && !is_named) {
    sets.start = head_token(members.front());
    return Part::start;
  }
  const bool lists_heads = label.part != Part::start && survey_.is_head(members.front().text) &&
                           3 * heads >= 2 * members.size() && 2 * heads >= survey_.head_count();
  if ((lists_heads && !is_named) || (heads > 0 && label.part == Part::nonterminals)) {
    for (const Token& member : members)
      sets.nonterminals.push_back(head_token(member).value_or(member));
    return Part::nonterminals;
  }
  if (!is_named && (8 * heads > members.size() || !(is_labelled || 2 * used >= members.size())))
    return Part::unknown;
  if (!is_garbled(list)) append(sets.terminals, members);
  return Part::terminals;
}

bool Frame::read_tuple(Tokens list, Entry& entry) const {
  if (!list.empty() && (list.back().is(".") || list.back().is(",") || list.back().is(":")))
    list = list.first(list.size() - 1);
  if (list.size() < 2 || !(list.front().is("(") || list.front().is("<") || list.front().is("⟨")))
    return false;
  const std::vector<Tokens> parts = tuple_parts(list.subspan(1, list.size() - 2));
  if (parts.size() != 4) return false;
  for (const Tokens part : parts) {
    if (part.size() > 1 && part.front().is("{")) read_list(part, {}, entry.sets);
  }
  entry.sets.start.reset();
  // Books differ in the order of the last two, and a set's name can also be a nonterminal's.
  for (const Tokens part : {parts[2], parts[3]}) {
    const std::vector<Token> names = members_of(part);
    if (names.size() == 1 && !names.front().is("P") && !names.front().is("R") &&
        survey_.is_head(names.front().text))
      entry.sets.start = head_token(names.front());
  }
  return true;
}

void Frame::interpret(Tokens line, Entry& entry) const {
  const Token* in_title = start_in_title(line);
  const auto is_head = [&](const Token& token) { return survey_.is_head(token.text); };
  entry.is_explicit = true;
  if (in_title != nullptr && is_head(*in_title)) {
    static_cast<void>(read_tuple(entry.list, entry));
    entry.sets.start = head_token(*in_title);
    entry.part = Part::rules;
  } else if (entry.label.part == Part::rules && (!entry.is_rule_like || survey_.head_count() > 1) &&
             read_tuple(entry.list, entry)) {
    entry.part = Part::rules;
  } else if (!rule_start(line) && label_of(line).part == Part::start && label_of(line).is_word &&
             count_of(line, is_head) == 1 && line.size() > 1) {
    entry.sets.start = head_token(*std::find_if(line.begin(), line.end(), is_head));
    entry.part = Part::start;
  } else {
    entry.part = read_list(entry.list, entry.label, entry.sets);
    const bool is_set = !entry.list.empty() && entry.list.front().is("{");
    // Without declarations above it, `Grammar:` is a title.
    const bool is_heading = entry.part == Part::rules;
    const bool names_itself = entry.sets.start && entry.sets.start->text == line.front().text;
    const bool lists_every_head = entry.sets.nonterminals.size() >= survey_.head_count() &&
                                  entry.list.size() > 2 && entry.label.part == Part::unknown &&
                                  !rule_start(line);
    entry.is_explicit =
        !entry.is_rule_like &&
        (lists_every_head || (entry.label.part == entry.part &&
                              (is_heading ? !entry.label.is_word || is_set
                                          : entry.label.is_word || is_set || names_itself)));
  }
}

/// A line that has the rules' own arrow declares something only if no rule needs it.
bool Frame::may_declare(Tokens line, const Entry& entry, const std::vector<Entry>& above) const {
  const auto is_same_part = [&](const Entry& other) {
    return other.part == entry.part && other.label.part != Part::unknown;
  };
  if (entry.part == Part::unknown || has_kind(entry.list, TokenKind::bar) ||
      (entry.part != Part::rules && std::any_of(above.begin(), above.end(), is_same_part)))
    return false;
  const std::string& name = line.front().text;
  const auto declares_name = [&](const Entry& other) {
    return count_of(other.sets.nonterminals, [&](const Token& one) { return one.text == name; }) >
           0;
  };
  const bool is_declared = std::any_of(above.begin(), above.end(), declares_name);
  if (entry.part == Part::start) {
    const auto is_labelled = [](const Entry& other) {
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

std::vector<bool> Frame::adopt(std::vector<Entry> entries, std::size_t lines, bool is_header) {
  const auto has = [&](Part part) {
    return std::any_of(entries.begin(), entries.end(),
                       [&](const Entry& entry) { return entry.part == part; });
  };
  const bool has_both_sets = has(Part::terminals) && has(Part::nonterminals);
  // Under the rules, a line of terminals alone is a sample sentence.
  const bool is_formal = has_both_sets || (is_header && has(Part::terminals) && has(Part::start));
  std::vector<bool> understood(lines);
  std::vector<Token> lone_heads;
  for (Entry& entry : entries) {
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
  std::vector<Entry> entries;
  for (std::size_t at = 0; at < lines.size() && entries.size() < most_entries;
       at = entries.back().end_line) {
    const Tokens line = without_numbering(lines[at].tokens);
    // A head alone may have its arrow on the next line.
    const bool heads_next = at + 1 < lines.size() && arrow_at(lines[at + 1].tokens).length > 0;
    if (heads_next && as_head(line)) break;
    Entry entry = entry_at(lines, at);
    interpret(line, entry);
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
  std::vector<Entry> entries;
  for (std::size_t at = 0; at < lines.size(); at = entries.back().end_line)
    interpret(lines[at].tokens, entries.emplace_back(entry_at(lines, at)));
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
        formatted(
            "skipping {} {} no rule; start a line with `#` to make it a comment",
            skipped.size() == 1 ? "this line, which" : formatted("{} lines that", skipped.size()),
            skipped.size() == 1 ? "is" : "are"));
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
