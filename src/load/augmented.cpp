#include "load/augmented.hpp"

#include "grammar/notation.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace parsegen {

void refuse_as_augmented(const Grammar& grammar) {
  const RuleId first = grammar.rules()[0];
  const SymbolId head = grammar.head(first);
  const std::string name = symbol_code(grammar, head);
  const auto refusal = [&](RuleId culprit, const std::string& cause, const std::string& help = {}) {
    return Failure({Severity::error, "not-augmented", grammar.notes(culprit).place,
                    formatted("{} cannot be rule 0: {}", code(rule_text(grammar, first)), cause),
                    help.empty() ? "without `--augmented` or `%augmented`, parsegen adds rule 0 "
                                   "itself"
                                 : help});
  };
  if (grammar.starts().size() > 1) throw refusal(first, "the grammar has several start symbols");
  if (head != grammar.start())
    throw refusal(first, "the start symbol is " + symbol_code(grammar, grammar.start()));
  if (grammar.rules_of(head).size() > 1)
    throw refusal(grammar.rules_of(head)[1], name + " has another rule");
  for (const RuleId rule : grammar.rules()) {
    if (contains(grammar.body(rule), head)) throw refusal(rule, name + " stands in a body");
  }
  const Symbols body = grammar.body(first);
  const bool may_end_in_marker =
      body.size() == 2 && !grammar.is_terminal(body[0]) && grammar.terminals().contains(body[1]);
  throw refusal(first, "its body is not one nonterminal, with or without the end marker",
                may_end_in_marker ? formatted("if {} is the end marker, say so with `--end-marker`",
                                              symbol_code(grammar, body[1]))
                                  : "");
}

}  // namespace parsegen
