#include "reader/jflap/jflap.hpp"

#include <map>

#include "reader/jflap/productions.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::jflap {
namespace {

/// Those of Europe's Latin, Greek and Cyrillic alphabets.
bool is_capital(char32_t c) {
  // In Latin Extended-A, each capital stands before its small letter.
  if ((c >= U'Ā' && c <= U'Ķ') || (c >= U'Ŋ' && c <= U'Ÿ')) return c % 2 == 0;
  if ((c >= U'Ĺ' && c <= U'Ň') || (c >= U'Ź' && c <= U'Ž')) return c % 2 == 1;
  return is_upper(c) || (c >= U'À' && c <= U'Þ' && c != U'×') || c == U'Ά' ||
         (c >= U'Έ' && c <= U'Ώ') || (c >= U'Α' && c <= U'Ϋ') || (c >= U'Ѐ' && c <= U'Я');
}

bool is_context_free(const Production& production) {
  const CodePoint first = code_point_at(production.left.text, 0);
  return is_capital(first.value) && first.length == production.left.text.size();
}

/// Gives each character a symbol.
class Alphabet {
 public:
  Alphabet(const ReadOptions& options, Diagnostics& diagnostics)
      : options_(options), diagnostics_(diagnostics) {}

  Body symbols_of(const Side& side) {
    Body body;
    for (std::size_t at = 0; at < side.text.size();) {
      const CodePoint next = code_point_at(side.text, at);
      const std::string spelling = side.text.substr(at, next.length);
      at += next.length;
      if (spelling == options_.epsilon) continue;
      const auto [entry, is_new] = ids_.try_emplace(spelling);
      if (is_new) entry->second = add(next.value, spelling, side.place);
      body.push_back(entry->second);
    }
    return body;
  }

  /// The symbol of `--start`, or else the first nonterminal of the first production.
  [[nodiscard]] SymbolId start() const {
    for (const SymbolId id : symbols.ids()) {
      const Symbol& symbol = symbols[id];
      if (!symbol.is_terminal() && symbol.spelling == options_.start.value_or(symbol.spelling))
        return id;
    }
    return none<SymbolId>;
  }

  IdVector<SymbolId, Symbol> symbols;

 private:
  SymbolId add(char32_t value, const std::string& spelling, Span place) {
    const std::string help =
        is_space(value) ? "remove it, since each character is a symbol anyway"
        : value == '|'  ? "write each alternative as a production of its own"
        : value == U'λ' || value == U'ε'
            ? formatted("leave the side empty, or use `--epsilon {}`", spelling)
            : "";
    if (!help.empty()) {
      diagnostics_.warning("doubt", place,
                           formatted("{} is a terminal here, as it is to JFLAP",
                                     value == ' ' ? "the space" : code(printable(spelling))),
                           help);
    }
    return symbols.add({.spelling = spelling,
                        .kind = is_capital(value) ? SymbolKind::nonterminal : SymbolKind::terminal,
                        .place = place,
                        .quote = is_word_character(value) ? '\0' : '\''});
  }

  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  std::map<std::string, SymbolId> ids_;
};

bool require_nonterminal(const Alphabet& alphabet, const Body& left, Span place,
                         Diagnostics& diagnostics) {
  const auto is_terminal = [&](SymbolId id) { return alphabet.symbols[id].is_terminal(); };
  if (!std::all_of(left.begin(), left.end(), is_terminal)) return true;
  diagnostics.error("missing-head", place, "this production has no nonterminal on its left",
                    "write nonterminals as capitals");
  return false;
}

[[noreturn]] void refuse_start(const ReadOptions& options) {
  fail("unknown-start", {},
       formatted("the start symbol {} heads no rule", code(options.start.value_or(""))),
       "name a nonterminal");
}

}  // namespace

Sign recognise(const Outline& file) {
  const std::string_view text = trimmed(file.text());
  // `<structure> ::= ...` would be a rule of BNF.
  const bool is_xml = text.starts_with("<?xml") ||
                      ((text.starts_with("<structure") || text.starts_with("<!--")) &&
                       text.ends_with("</structure>")) ||
                      (file.extension() == ".jff" && text.starts_with('<') && file.holds("</"));
  return {is_xml ? Strength::mark : Strength::none};
}

std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  const std::vector<Production> productions = productions_in(source.text(), options.limits);
  if (productions.empty()) fail("no-rules", {}, "the file has no rules", "add them in JFLAP");
  Alphabet alphabet(options, diagnostics);
  RuleTree tree;
  for (const auto& [left, right] : productions) {
    const Body head = alphabet.symbols_of(left);
    if (!require_nonterminal(alphabet, head, left.place, diagnostics)) continue;
    if (head.size() > 1) {
      fail("not-context-free", left.place,
           formatted("{} is several symbols, so this rule is not context-free",
                     code(printable(left.text))),
           "`parsegen classify` gives such a grammar's type");
    }
    for (const SymbolId symbol : alphabet.symbols_of(right)) tree.add_symbol(symbol, right.place);
    tree.end_alternative(head.front(), {right.place});
  }
  if (diagnostics.has_errors()) return std::nullopt;
  tree.starts = {alphabet.start()};
  if (std::none_of(tree.alternatives.begin(), tree.alternatives.end(),
                   [&](const WrittenAlternative& rule) { return rule.head == tree.starts[0]; }))
    refuse_start(options);
  tree.symbols = std::move(alphabet.symbols);
  return tree;
}

std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                     const ReadOptions& options,
                                                     Diagnostics& diagnostics) {
  const std::vector<Production> productions = productions_in(source.text(), options.limits);
  if (std::all_of(productions.begin(), productions.end(), is_context_free)) return std::nullopt;
  Alphabet alphabet(options, diagnostics);
  PhraseStructure grammar;
  for (const auto& [left, right] : productions) {
    grammar.rules.push_back({alphabet.symbols_of(left), alphabet.symbols_of(right)});
    require_nonterminal(alphabet, grammar.rules.back().left, left.place, diagnostics);
  }
  grammar.start = alphabet.start();
  if (grammar.start == none<SymbolId> && !diagnostics.has_errors()) refuse_start(options);
  for (const Symbol& symbol : alphabet.symbols) {
    grammar.names.push_back(printable(symbol.spelling));
    grammar.is_nonterminal.push_back(!symbol.is_terminal());
  }
  return grammar;
}

}  // namespace parsegen::jflap
