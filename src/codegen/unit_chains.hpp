#pragma once

#include <map>
#include <set>

#include "tables/lr_table.hpp"

namespace parsegen::codegen {

/// A way past the unit reductions that follow a goto, as from `primary` up to `expression`.
struct UnitChain {
  /// The states whose goto it serves. All lead to the same places.
  std::set<StateId> sources;
  /// Where the reductions end, for the tokens on which there are any.
  std::map<StateId, Body> landings;
};

/// `A → B` without a label.
[[nodiscard]] bool is_plain_unit_rule(const Grammar& grammar, RuleId rule);

/// For each nonterminal with a long chain, the one that serves most states. The grammar must not
/// be one that `may_loop`.
[[nodiscard]] std::map<SymbolId, UnitChain> unit_chains(const Grammar& grammar,
                                                        const LrTable& table);

}  // namespace parsegen::codegen
