#include <unordered_set>

#include "analysis/derivable.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "transform/steps.hpp"

namespace parsegen {

Grammar account_for_losses(const Grammar& before, Grammar after, Diagnostics& diagnostics) {
  std::unordered_set<std::string> kept;
  for (const RuleId rule : after.rules()) kept.insert(rule_text(after, rule));
  const Usefulness usefulness(before);
  std::vector<RuleId> unranked;
  bool keeps_ranked_rule = false;
  for (const RuleId rule : before.rules()) {
    const bool is_kept = kept.contains(rule_text(before, rule));
    keeps_ranked_rule = keeps_ranked_rule || (is_kept && before.precedence(rule));
    if (is_kept || !usefulness.is_useful(before, rule)) continue;
    if (before.precedence(rule)) unranked.push_back(rule);
    if (before.notes(rule).label.empty()) continue;
    diagnostics.warning("dropped-label", before.notes(rule).place,
                        formatted("this rule is rewritten, so its label {} is dropped",
                                  code(before.notes(rule).label)),
                        "label the new rules with `%as`");
  }
  if (unranked.empty()) return after;
  diagnostics.warning(
      "dropped-precedence", before.notes(unranked.front()).place,
      formatted("the precedence of {} is dropped, since it settles only the rules as written",
                counted(unranked.size(), "rewritten rule")),
      "to keep the grouping, first give each level of precedence its own nonterminal");
  return keeps_ranked_rule ? std::move(after) : after.without_precedence();
}

}  // namespace parsegen
