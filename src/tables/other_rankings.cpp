#include "tables/other_rankings.hpp"

#include <utility>

#include "tables/conflicts.hpp"

namespace parsegen {
namespace {

/// CUP ranks whatever has no precedence below all that has. Only the first reduction meets the
/// shift, and several reductions are a conflict whatever comes of that.
bool settle_as_cup(const Grammar& grammar, LrConflict& cell, std::vector<Settlement>& settlements) {
  if (!cell.shifts || cell.rules.empty()) return true;
  const Precedence rule = grammar.precedence(cell.rules.front());
  const Precedence token = grammar.symbol(cell.token).precedence;
  const std::optional<Outcome> outcome = rule && !token   ? Outcome::reduce
                                         : token && !rule ? Outcome::shift
                                                          : compare_precedence(rule, token);
  if (!outcome || (outcome == Outcome::shift && cell.rules.size() > 1)) return true;
  settlements.push_back({cell.state, cell.token, cell.rules.front(), *outcome});
  cell.shifts = outcome == Outcome::shift;
  if (cell.shifts) cell.rules.clear();
  return outcome != Outcome::error;
}

/// To Lemon `error` is a nonterminal, and so never a lookahead.
void settle_lemon_error(LrConflict& cell, std::vector<Settlement>& settlements) {
  const std::size_t kept = cell.shifts || cell.rules.empty() ? 0 : 1;
  for (const RuleId rule : std::span(cell.rules).subspan(kept)) {
    settlements.push_back({cell.state, cell.token, rule,
                           cell.shifts ? Outcome::shift : Outcome::other_rule,
                           cell.shifts ? none<RuleId> : cell.rules.front()});
  }
  cell.rules.resize(kept);
}

/// Each reduction meets the shift while that is there, and then the best reduction so far. One that
/// precedence cannot tell from its rival is in conflict, and meets no other.
bool settle_as_lemon(const Grammar& grammar, LrConflict& cell,
                     std::vector<Settlement>& settlements) {
  bool is_error = false;
  RuleId best = none<RuleId>;
  for (const RuleId rule : std::exchange(cell.rules, {})) {
    const Precedence own = grammar.precedence(rule);
    const Precedence rival = best == none<RuleId> ? Precedence{} : grammar.precedence(best);
    const auto outcome =
        cell.shifts ? compare_precedence(own, grammar.symbol(cell.token).precedence) : std::nullopt;
    if (outcome) {
      settlements.push_back({cell.state, cell.token, rule, *outcome});
      if (outcome == Outcome::shift) continue;
      cell.shifts = false;
      is_error = outcome == Outcome::error;
    }
    if (!cell.shifts && best == none<RuleId>) {
      best = rule;
    } else if (own && rival && own.level != rival.level) {
      const RuleId loser = own.level > rival.level ? std::exchange(best, rule) : rule;
      settlements.push_back({cell.state, cell.token, loser, Outcome::other_rule, best});
    } else {
      cell.rules.push_back(rule);
    }
  }
  if (best != none<RuleId>)
    cell.rules.insert(std::lower_bound(cell.rules.begin(), cell.rules.end(), best), best);
  return !is_error;
}

}  // namespace

bool settle_as_other_tool(const Grammar& grammar, LrConflict& cell,
                          std::vector<Settlement>& settlements) {
  if (grammar.settings().ranking == Ranking::cup) return settle_as_cup(grammar, cell, settlements);
  if (cell.token != grammar.error_token()) return settle_as_lemon(grammar, cell, settlements);
  settle_lemon_error(cell, settlements);
  return true;
}

}  // namespace parsegen
