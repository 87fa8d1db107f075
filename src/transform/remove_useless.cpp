#include "analysis/derivable.hpp"
#include "support/text.hpp"
#include "transform/steps.hpp"

namespace parsegen {

Grammar remove_useless(const Grammar& grammar, RewriteContext& context) {
  const Usefulness usefulness(grammar);
  Rewriter rules(grammar, context);
  for (const SymbolId head : grammar.nonterminals()) {
    Bodies kept = rules.bodies(head);
    if (std::erase_if(
            kept, [&](const Body& body) { return !all_flagged(body, usefulness.productive); }) == 0)
      continue;
    const std::string name = rules.text(head);
    rules.change({{head, kept}},
                 kept.empty() ? name + " derives no string of terminals: drop its rules."
                              : "Drop the rules of " + name +
                                    " that use a symbol which derives no string of terminals.");
  }
  for (const SymbolId head : grammar.nonterminals()) {
    if (usefulness.useful[head] || !usefulness.productive[head]) continue;
    rules.change(
        {{head, {}}},
        formatted("{} cannot be reached from the start symbol: drop its rules.", rules.text(head)));
  }
  return rules.finish();
}

}  // namespace parsegen
