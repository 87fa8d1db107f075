#include "grading/cell_reader.hpp"

#include "grammar/names.hpp"
#include "grammar/notation.hpp"
#include "reader/textbook/empty_spellings.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"
#include "tables/op_table.hpp"

namespace parsegen {
namespace {

constexpr std::string_view separators = " \t\n,;/|";

void skip(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

/// The longest of some spellings, in any case.
template <class Spellings = std::initializer_list<std::string_view>>
bool take(std::string_view& text, const Spellings& spellings) {
  skip(text, " \t\n");
  std::size_t length = 0;
  for (const std::string_view spelling : spellings) {
    if (lower_case(text.substr(0, spelling.size())) == spelling)
      length = std::max(length, spelling.size());
  }
  text.remove_prefix(length);
  return length > 0;
}

std::optional<std::uint64_t> take_number(std::string_view& text) {
  skip(text, " ");
  const std::size_t end = std::min(text.find_first_not_of("0123456789"), text.size());
  const auto number = parse_number(text.substr(0, end));
  if (number) text.remove_prefix(text.substr(end).starts_with(".0") ? end + 2 : end);
  return number;
}

bool take_arrow(std::string_view& text) {
  return take(text, {"-->", "->", "=>"}) || take(text, spellings::strong_arrows) ||
         take(text, spellings::weak_arrows);
}

bool take_empty(std::string_view& text) {
  skip(text, " ");
  const std::string_view word = text.substr(0, text.find_first_of(separators));
  const bool is_empty = textbook::may_mean_empty(word) || word == "''" || word == "\"\"";
  if (is_empty) text.remove_prefix(word.size());
  return is_empty;
}

std::optional<Entry> take_relation(std::string_view& text) {
  skip(text, ".");
  static_cast<void>(take(text, {"·", "•"}));
  const Relation relation = take(text, {"⋖", "<", "≺"})   ? yields
                            : take(text, {"⋗", ">", "≻"}) ? takes
                            : take(text, {"≐", "="})      ? equals
                                                          : unrelated;
  static_cast<void>(take(text, {".", "·", "•"}));
  return relation == unrelated ? std::nullopt : std::optional(Entry{relations_text(relation)});
}

/// What the table has in the cell where some books write "accept".
Entries accepting_relations(const Grammar& grammar) {
  return grammar.settings().marks_both_ends ? Entries{{relations_text(equals)}} : Entries{};
}

/// A rule written out has an arrow, which an action such as `s12/r3` lacks.
bool is_bare_action(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char c) { return is_identifier_character(c) || c == '/'; });
}

/// `table --format csv` puts an apostrophe before what a spreadsheet would take for a formula.
std::string_view unguarded(std::string_view text) {
  return text.size() > 1 && text.front() == '\'' && contains(std::string_view("=+-@'"), text[1])
             ? text.substr(1)
             : text;
}

std::array<std::string, 3> spellings_in_rules(const Grammar& grammar, SymbolId symbol) {
  return {symbol_text(grammar, symbol), grammar.name(symbol),
          in_quotes(grammar.symbol(symbol).spelling)};
}

}  // namespace

CellReader::CellReader(const Grammar& grammar) : grammar_(grammar) {
  for (const auto spelling_of : std::initializer_list<std::string (*)(const Grammar&, SymbolId)>{
           [](const Grammar&of, SymbolId id) { return of.name(id); }, symbol_text,
           [](const Grammar&of, SymbolId id) { return in_quotes(of.symbol(id).spelling); },
           [](const Grammar&of, SymbolId id) { return of.symbol(id).alias; }}) {
    for (const SymbolId id : IdRange<SymbolId>(0, grammar.symbol_count() - 1)) {
      if (const std::string name = spelling_of(grammar, id); !name.empty())
        longest_ = std::max(longest_, symbols_.try_emplace(name, id).first->first.size());
    }
  }
  // Where the marker has another spelling, a bare `$` is first of all the terminal.
  if (const auto dollar = symbols_.find("'$'"); dollar != symbols_.end())
    symbols_.try_emplace("$", SymbolId(dollar->second));
  for (const char* end : {"$", "#", "EOF", "eof", "⊣", "$end"})
    symbols_.try_emplace(end, grammar.end_marker());
  for (const SymbolId id : IdRange<SymbolId>(0, grammar.symbol_count())) {
    const auto names = spellings_in_rules(grammar, id);
    for (const std::string& name : std::set(names.begin(), names.end())) {
      in_rules_.emplace(name, id);
      lengths_in_rules_.insert(name.size());
    }
  }
  for (const RuleId rule : grammar.rules()) {
    const SymbolId first = grammar.after_dot(grammar.first_item(rule));
    rules_by_opening_.emplace(std::pair(grammar.head(rule), first), rule);
    if (grammar.is_framed(rule))
      rules_by_opening_.emplace(std::pair(grammar.head(rule), grammar.end_marker()), rule);
  }
}

SymbolId CellReader::symbol(std::string_view text) const {
  for (const std::string_view name : {unguarded(text), text}) {
    if (const auto found = symbols_.find(std::string(name)); found != symbols_.end())
      return found->second;
  }
  return none<SymbolId>;
}

std::string CellReader::state_label(std::string_view text) {
  std::string_view rest = text;
  static_cast<void>(take(rest, {"state", "i", "i_", "q", "s"}));
  const auto number = take_number(rest);
  return number && trimmed(rest).empty() ? std::to_string(*number) : lower_case(text);
}

bool CellReader::take_symbol(std::string_view& text, SymbolId symbol) const {
  skip(text, " ");
  for (const std::string& name : spellings_in_rules(grammar_, symbol)) {
    if (!text.starts_with(name)) continue;
    text.remove_prefix(name.size());
    return true;
  }
  return false;
}

bool CellReader::take_body(std::string_view& text, RuleId rule) const {
  const Symbols body = grammar_.body(rule);
  if (body.empty()) return take_empty(text) || text.empty();
  if (grammar_.is_framed(rule)) static_cast<void>(take_symbol(text, grammar_.end_marker()));
  return std::all_of(body.begin(), body.end(),
                     [&](SymbolId symbol) { return take_symbol(text, symbol); });
}

Body CellReader::symbols_starting(std::string_view text) const {
  skip(text, " ");
  Body symbols;
  for (const std::size_t length : lengths_in_rules_) {
    if (length > text.size()) break;
    const auto [first, last] = in_rules_.equal_range(text.substr(0, length));
    for (auto entry = first; entry != last; ++entry) symbols.push_back(entry->second);
  }
  return symbols;
}

std::vector<RuleId> CellReader::likely_rules(std::string_view text, SymbolId head) const {
  std::vector<RuleId> rules;
  const auto add_rules = [&](SymbolId owner, std::string_view body) {
    Body openers = symbols_starting(body);
    openers.push_back(none<SymbolId>);
    for (const SymbolId opener : openers) {
      const auto [first, last] = rules_by_opening_.equal_range({owner, opener});
      for (auto entry = first; entry != last; ++entry) rules.push_back(entry->second);
    }
  };
  for (const SymbolId written_head : symbols_starting(text)) {
    std::string_view rest = text;
    if (take_symbol(rest, written_head) && take_arrow(rest)) add_rules(written_head, rest);
  }
  static_cast<void>(take(text, {"->", "→"}));
  add_rules(head, text);
  std::sort(rules.begin(), rules.end());
  return rules;
}

RuleId CellReader::take_rule(std::string_view& text, SymbolId head) const {
  std::string_view shortest_rest = text;
  const auto number = take_number(shortest_rest);
  const std::size_t first = grammar_.first_number();
  RuleId found = number && *number < grammar_.rules().size() + first
                     ? id_at<RuleId>(*number + 1 - first)
                     : none<RuleId>;
  const bool is_number_alone =
      found != none<RuleId> && (shortest_rest.empty() || shortest_rest.front() == '/');
  const bool is_action = head == none<SymbolId> && is_bare_action(text);
  if (found == none<RuleId>) shortest_rest = text;
  bool found_empty_rule = false;
  for (const RuleId rule :
       is_number_alone || is_action ? std::vector<RuleId>{} : likely_rules(text, head)) {
    for (const bool has_head : {true, false}) {
      std::string_view rest = text;
      const bool starts = has_head ? take_symbol(rest, grammar_.head(rule)) && take_arrow(rest)
                                   : grammar_.head(rule) == head;
      if (!has_head) static_cast<void>(take(rest, {"->", "→"}));
      if (!starts || !take_body(rest, rule)) continue;
      // Words such as `$` and `e` mean the empty string only where they are no rule's body.
      const bool wins_tie = found_empty_rule && !grammar_.body(rule).empty();
      if (rest.size() >= shortest_rest.size() + (wins_tie ? 1 : 0)) continue;
      found_empty_rule = grammar_.body(rule).empty();
      shortest_rest = rest;
      found = rule;
    }
  }
  text = shortest_rest;
  return found;
}

std::optional<Entry> CellReader::take_action(std::string_view& text, SymbolId column) const {
  const auto target = [&](const char* kind) -> std::optional<Entry> {
    skip(text, " :(_");
    const std::string_view word = text.substr(0, text.find_first_of(" ,;/|)"));
    text.remove_prefix(word.size());
    return word.empty() ? std::nullopt : std::optional(Entry{kind, state_label(word)});
  };
  if (!grammar_.is_terminal(column)) {
    static_cast<void>(take(text, {"goto", "go to", "g", "state"}));
    return target("");
  }
  RuleId rule = is_digit(text.front()) ? none<RuleId> : take_rule(text, none<SymbolId>);
  if (rule == none<RuleId>) {
    if (take(text, {"accepted", "accept", "acc", "ac", "a"})) return Entry{"acc"};
    if (take(text, {"shift to", "shift", "sh", "s"})) return target("s");
    if (!take(text, {"reduce by rule", "reduce by", "reduce", "red", "r"})) return std::nullopt;
    skip(text, " :(_");
    rule = take_rule(text, none<SymbolId>);
  }
  if (rule == none<RuleId>) return std::nullopt;
  return Entry{contains(grammar_.start_rules(), rule) ? "acc"
                                                      : formatted("r{}", grammar_.number(rule))};
}

Entries CellReader::members(std::string_view text) const {
  // As in `FIRST(E) = { id }`.
  if (const std::size_t equals = text.find("= {");
      equals != std::string_view::npos && text.ends_with('}') &&
      (lower_case(text).starts_with("f") || equals == 0) && !text.starts_with('{') &&
      !symbols_.contains("{"))
    text.remove_prefix(equals + 2);
  const bool is_braced =
      text.size() > 1 && ((text.front() == '{' && text.back() == '}' &&
                           (!symbols_.contains("{") || text[1] != ',' || symbols_.contains(","))) ||
                          (text.front() == '[' && text.back() == ']' && !symbols_.contains("[")));
  if (is_braced) text = text.substr(1, text.size() - 2);
  Entries entries;
  for (bool follows_member = false; skip(text, " \t\n"), !text.empty();) {
    std::size_t length = std::min(text.size(), std::max<std::size_t>(longest_, 4));
    const auto is_terminal = [&](std::string_view name) {
      return symbols_.contains(std::string(name)) && grammar_.is_terminal(symbol(name));
    };
    while (length > 0 && !is_terminal(text.substr(0, length))) --length;
    const std::string_view word =
        text.substr(0, std::max<std::size_t>(1, text.find_first_of(" \t\n,;")));
    const bool is_separator =
        (word[0] == ',' && follows_member) || (length == 0 && contains(separators, word[0]));
    const bool is_other_word =
        length < word.size() &&
        (length == 0 || textbook::may_mean_empty(word) ||
         (is_identifier_character(word[length - 1]) && is_identifier_character(word[length])));
    if (is_separator) {
      length = 1;
    } else if (!is_other_word && !(word == "#" && grammar_.name(symbol(word)) != "#")) {
      entries.insert({grammar_.name(symbol(text.substr(0, length)))});
    } else if (length = word.size(); word != "∅" && word != "Ø") {
      entries.insert({textbook::may_mean_empty(word) || word == "''" || word == "\"\""
                          ? "ε"
                          : std::string(word)});
    }
    follows_member = !is_separator;
    text.remove_prefix(length);
  }
  return entries;
}

Entries CellReader::entries(SheetKind kind, SymbolId owner, std::string_view text) const {
  if (symbols_.find(std::string(text)) == symbols_.end()) text = unguarded(text);
  // Saving as Windows-1252 turns `→` and `ε` into question marks.
  const std::string restored =
      symbols_.contains("?") || !contains(text, '?')
          ? std::string(text)
          : replaced(replaced(replaced(text, " ? ?", " → ε"), " ? }", " ε }"), " ? ", " → ");
  text = restored;
  constexpr std::string_view blanks[] = {"-",    "--",   "error", "err", "synch",
                                         "sync", "none", "n/a",   "∅"};
  if (contains(blanks, lower_case(text)) &&
      (kind != SheetKind::sets || symbol(text) == none<SymbolId>))
    return {};
  if (kind == SheetKind::sets) return members(text);
  Entries entries;
  for (const std::string_view whole = text;
       skip(text, entries.empty() ? " " : " \t\n,;/|.:)"), !text.empty();) {
    std::optional<Entry> entry;
    if (kind == SheetKind::ll) {
      RuleId rule = take_rule(text, owner);
      if (rule == none<RuleId> && take(text, {"rule", "r", "p", "(", "#"}))
        rule = take_rule(text, none<SymbolId>);
      if (rule != none<RuleId>) entry = {numbered_rule(grammar_, rule)};
    } else {
      entry = kind == SheetKind::op ? take_relation(text) : take_action(text, owner);
    }
    if (!entry)
      return kind == SheetKind::op && lower_case(whole).starts_with("acc")
                 ? accepting_relations(grammar_)
                 : Entries{{std::string(Entry::unreadable).append(whole)}};
    entries.insert(*entry);
  }
  return entries;
}

}  // namespace parsegen
