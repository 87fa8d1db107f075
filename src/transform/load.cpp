#include "transform/load.hpp"

#include "analysis/useless.hpp"
#include "grammar/notation.hpp"
#include "lexer/lexer.hpp"
#include "reader/dialect.hpp"
#include "reader/textbook/textbook.hpp"
#include "reader/yacc/yacc.hpp"

namespace parsegen {
namespace {

/// As in Bison, the other rules keep their order, and terminals stay.
Grammar without_useless_rules(Grammar grammar, const Usefulness& usefulness) {
  for (const SymbolId start : grammar.starts()) {
    if (usefulness.productive[start]) continue;
    fail("empty-language", grammar.symbol(start).place,
         "the start symbol " + symbol_code(grammar, start) + " derives no sentence",
         "give it an alternative that ends the recursion");
  }
  std::vector<RuleId> useless;
  for (const RuleId rule : grammar.rules()) {
    if (!usefulness.is_useful(grammar, rule)) useless.push_back(rule);
  }
  if (useless.empty()) return grammar;
  Draft draft = grammar.draft();
  for (const RuleId rule : useless) {
    for (const SymbolId symbol : grammar.body(rule))
      draft.symbols[symbol].declared = grammar.is_terminal(symbol);
    draft.rules[index(rule) - 1].head = none<SymbolId>;
  }
  std::erase_if(draft.rules, [](const DraftRule& rule) { return rule.head == none<SymbolId>; });
  return Grammar(std::move(draft));
}

}  // namespace

std::optional<Grammar> load_grammar(const Source& source, const ReadOptions& options,
                                    Diagnostics& diagnostics) {
  const bool is_yacc = is_yacc_file(source, options);
  std::optional<Draft> draft = is_yacc ? yacc::read(source, options, diagnostics)
                                       : textbook::read(source, options, diagnostics);
  if (!draft) return std::nullopt;
  Grammar grammar(std::move(*draft));
  if (has_patterns(grammar)) {
    const Lexer checked(grammar, options.limits, diagnostics);
    if (diagnostics.has_errors()) return std::nullopt;
  }
  const Usefulness usefulness(grammar);
  if (!is_yacc || usefulness.productive[grammar.start()])
    warn_of_useless_symbols(grammar, usefulness, diagnostics);
  return is_yacc ? without_useless_rules(std::move(grammar), usefulness) : std::move(grammar);
}

}  // namespace parsegen
