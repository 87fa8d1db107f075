#include "tables/default_reductions.hpp"

#include <map>

namespace parsegen {

RuleId default_reduction(const Grammar& grammar, std::span<const Action> row) {
  std::map<RuleId, std::size_t> cells_won;
  SymbolId previous = none<SymbolId>;
  for (const Action& action : row) {
    const bool wins_cell = std::exchange(previous, action.token) != action.token;
    if (!wins_cell) continue;
    if (action.kind == ActionKind::shift && action.token == grammar.error_token())
      return none<RuleId>;
    if (action.kind == ActionKind::reduce) ++cells_won[id_at<RuleId>(action.operand)];
  }
  const auto most =
      std::max_element(cells_won.begin(), cells_won.end(),
                       [](const auto& a, const auto& b) { return a.second < b.second; });
  return most == cells_won.end() ? none<RuleId> : most->first;
}

}  // namespace parsegen
