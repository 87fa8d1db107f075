#include "analysis/useless.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {

void warn_of_useless_symbols(const Grammar& grammar, const Usefulness& usefulness,
                             Diagnostics& diagnostics) {
  const SymbolFlags mentioned =
      reachable_symbols(grammar, SymbolFlags(grammar.symbol_count(), true));
  const std::string start = symbol_code(grammar, grammar.start());
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (usefulness.useful[symbol] || grammar.symbol(symbol).kind == SymbolKind::action_marker)
      continue;
    const std::string name = symbol_code(grammar, symbol);
    const Span place = grammar.symbol(symbol).place;
    if (grammar.rules_of(symbol).empty() && !grammar.settings().follows_yacc) {
      diagnostics.warning("unproductive", place,
                          formatted("{} has no rules, so no rule with it can be used", name),
                          "give it a rule, or quote it if it is a terminal");
    } else if (!usefulness.productive[symbol]) {
      diagnostics.warning(
          "unproductive", place,
          symbol == grammar.start()
              ? formatted("the start symbol {} derives no sentence, so the language is empty", name)
              : formatted("{} derives no string of terminals, so no rule with it can be used",
                          name),
          formatted("give {} an alternative that ends the recursion", name));
    } else if (!mentioned[symbol]) {
      diagnostics.warning(
          "unreachable", place,
          formatted("{} is unreachable from the start symbol {}", name, start),
          "use it in a rule, remove its rules, or name another start symbol with `%start`");
    } else if (usefulness.productive[grammar.start()]) {
      diagnostics.warning(
          "unreachable", place,
          formatted("{} is reachable only through rules that can never be used", name),
          "mend the unproductive symbols in those rules");
    }
  }
}

}  // namespace parsegen
