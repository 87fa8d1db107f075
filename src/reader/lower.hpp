#pragma once

#include "reader/rule_tree.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// Gives each operator and mid-rule action a nonterminal, so that only plain rules are left.
///
/// An action's rule comes before the rule that holds it, as in Yacc. An operator's rules follow the
/// written rule that first needs them. Repetition recurses to the right, as LL(1) needs.
[[nodiscard]] Draft lowered(RuleTree tree, const Limits& limits);

}  // namespace parsegen
