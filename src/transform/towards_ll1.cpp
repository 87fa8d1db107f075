#include <map>
#include <set>

#include "analysis/derivable.hpp"
#include "support/text.hpp"
#include "tables/ll_table.hpp"
#include "transform/steps.hpp"

namespace parsegen {
namespace {

/// One round of rewriting that brings the cause of each conflict to the front of some bodies, where
/// left factoring can reach it.
class Exposure {
 public:
  Exposure(const Grammar& grammar, const LlTable& table, RewriteContext& context)
      : grammar_(grammar), table_(table), sets_(first_sets(grammar)), rules_(grammar, context) {}

  Grammar run() && {
    std::map<SymbolId, std::set<SymbolId>> leaders;
    for (const LlConflict& conflict : table_.conflicts) {
      if (conflict.kind == LlConflictKind::first_follow) {
        insert(clashing_[conflict.nonterminal], conflict.token);
      } else {
        add_outermost_leaders(conflict, leaders[conflict.nonterminal]);
      }
    }
    for (const auto& [head, symbols] : leaders) substitute(head, symbols);
    if (leaders.empty()) absorb_followers();
    return rules_.finish();
  }

 private:
  [[nodiscard]] bool can_start_with(SymbolId outer, SymbolId inner) const {
    std::set<SymbolId> seen;
    for (Body waiting{outer}; !waiting.empty() && !seen.contains(inner);) {
      const SymbolId head = waiting.back();
      waiting.pop_back();
      for (const RuleId rule : grammar_.rules_of(head)) {
        for (const SymbolId corner : left_corners(grammar_.body(rule), sets_.nullable)) {
          if (!grammar_.is_terminal(corner) && seen.insert(corner).second)
            waiting.push_back(corner);
        }
      }
    }
    return seen.contains(inner);
  }

  /// A leader that another can start with is left whole, since it may turn out to be the common
  /// prefix.
  void add_outermost_leaders(const LlConflict& conflict, std::set<SymbolId>& chosen) const {
    Body leaders;
    for (const LlEntry& entry : table_.cell(conflict.nonterminal, conflict.token)) {
      const SymbolId leader = grammar_.after_dot(grammar_.first_item(entry.rule));
      if (grammar_.is_nonterminal(leader)) leaders.push_back(leader);
    }
    for (const SymbolId leader : leaders) {
      const auto is_outer = [&](SymbolId other) { return can_start_with(other, leader); };
      if (!chosen.contains(leader) && std::none_of(leaders.begin(), leaders.end(), is_outer))
        chosen.insert(leader);
    }
  }

  void substitute(SymbolId head, const std::set<SymbolId>& leaders) {
    Bodies bodies;
    for (const Body& body : rules_.bodies(head)) {
      if (body.empty() || !leaders.contains(body.front())) {
        bodies.push_back(body);
        continue;
      }
      for (const RuleId rule : grammar_.rules_of(body.front())) {
        bodies.push_back(concatenated(grammar_.body(rule), Symbols(body).subspan(1)));
        rules_.reserve(bodies.back().size());
      }
    }
    rules_.change({{head, std::move(bodies)}},
                  formatted("Alternatives of {} clash inside {}: substitute the rules there.",
                            rules_.text(head), join(leaders, " and ", [&](SymbolId leader) {
                              return rules_.text(leader);
                            })));
  }

  [[nodiscard]] bool clashes(SymbolId symbol, SymbolId follower) const {
    const auto tokens = clashing_.find(symbol);
    if (tokens == clashing_.end() || index(follower) >= grammar_.symbol_count()) return false;
    return grammar_.is_terminal(follower) ? has(tokens->second, follower)
                                          : overlap(tokens->second, sets_.first[follower]);
  }

  /// The body with each nullable symbol and the follower that it clashes with made one nonterminal.
  Body absorbed(Symbols body) {
    Body result;
    for (const SymbolId symbol : body) {
      if (result.empty() || !clashes(result.back(), symbol)) {
        result.push_back(symbol);
        continue;
      }
      const auto [entry, is_new] = pairs_.try_emplace({result.back(), symbol});
      if (is_new) {
        entry->second = rules_.add_nonterminal(result.back());
        undefined_.push_back(entry->first);
      }
      result.back() = entry->second;
    }
    return result;
  }

  void absorb_followers() {
    std::vector<Rewriter::Change> changes;
    for (const SymbolId head : grammar_.nonterminals()) {
      Bodies bodies = rules_.bodies(head);
      for (Body& body : bodies) body = absorbed(body);
      if (bodies != rules_.bodies(head)) changes.push_back({head, std::move(bodies)});
    }
    while (!undefined_.empty()) {
      const auto [symbol, follower] = undefined_.back();
      undefined_.pop_back();
      Rewriter::Change change{pairs_.at({symbol, follower})};
      for (const RuleId rule : grammar_.rules_of(symbol)) {
        change.bodies.push_back(absorbed(concatenated(grammar_.body(rule), {&follower, 1})));
        rules_.reserve(change.bodies.back().size());
      }
      changes.push_back(std::move(change));
    }
    if (!changes.empty())
      rules_.change(
          std::move(changes),
          "A nullable symbol can start like the one after it: one new nonterminal derives both.");
  }

  const Grammar& grammar_;
  const LlTable& table_;
  FirstSets sets_;
  Rewriter rules_;
  /// For each nonterminal with a FIRST/FOLLOW conflict, the tokens.
  std::map<SymbolId, SparseSet> clashing_;
  std::map<std::pair<SymbolId, SymbolId>, SymbolId> pairs_;
  std::vector<std::pair<SymbolId, SymbolId>> undefined_;
};

std::optional<Grammar> factor_through_nonterminals(Grammar grammar, RewriteContext& context) {
  // Factoring need never end, and each round builds a table. More rounds, or more growth, would
  // mend a few more grammars, with a result that nobody could read.
  constexpr int most_rounds = 12;
  constexpr std::size_t free_items = 1'000;
  constexpr std::size_t most_growth = 4;
  const std::size_t most_items = free_items + most_growth * grammar.item_count();
  for (int round = 0; round <= most_rounds && grammar.item_count() <= most_items; ++round) {
    if (is_ll1(grammar)) return grammar;
    const LlTable table = ll_table(grammar);
    grammar =
        left_factor(remove_useless(Exposure(grammar, table, context).run(), context), context);
  }
  return std::nullopt;
}

}  // namespace

Grammar towards_ll1(const Grammar& grammar, RewriteContext& context) {
  Grammar result = grammar;
  for (const auto step : {remove_useless, remove_left_recursion, remove_useless, left_factor}) {
    if (is_ll1(result)) return result;
    result = step(result, context);
  }
  // Deeper factoring is hard to read, so it is kept only if it succeeds.
  RewriteContext deeper{context.limits, context.records_steps};
  try {
    if (std::optional<Grammar> factored = factor_through_nonterminals(result, deeper)) {
      context.steps.insert(context.steps.end(), deeper.steps.begin(), deeper.steps.end());
      return std::move(*factored);
    }
  } catch (const Failure&) {
    // It outgrew a limit, which is one more way not to succeed.
  }
  return result;
}

bool can_reach_ll1(const Grammar& grammar) {
  // The answer only adds a hint to a report, so it is sought just where it comes quickly.
  constexpr std::size_t most_items = 2'000;
  constexpr std::size_t most_written = 10 * most_items;
  if (grammar.item_count() > most_items || !productive_symbols(grammar)[grammar.start()])
    return false;
  RewriteContext context;
  context.limits.rewriting.value = most_written;
  try {
    return is_ll1(towards_ll1(grammar, context));
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace parsegen
