#include "analysis/derivable.hpp"

namespace parsegen {
namespace {

/// Marks a head once all symbols of one of its rules are marked, and returns that rule. Each rule
/// counts the symbols that it still waits for, so the work is linear.
IdVector<SymbolId, RuleId> marking_rules(const Grammar& grammar, bool terminals_are_marked) {
  IdVector<RuleId, std::uint32_t> waiting(grammar.all_rules().size());
  std::vector<std::pair<SymbolId, RuleId>> occurrences;
  std::vector<RuleId> ready;
  for (const RuleId rule : grammar.all_rules()) {
    for (const SymbolId symbol : grammar.body(rule)) {
      if (!grammar.is_terminal(symbol)) occurrences.emplace_back(symbol, rule);
      if (!grammar.is_terminal(symbol) || !terminals_are_marked) ++waiting[rule];
    }
    if (waiting[rule] == 0) ready.push_back(rule);
  }
  const auto users = Jagged<SymbolId, RuleId>::grouped(grammar.symbol_count(), occurrences);
  IdVector<SymbolId, RuleId> marked_by(grammar.symbol_count(), none<RuleId>);
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const SymbolId head = grammar.head(ready[next]);
    if (marked_by[head] != none<RuleId>) continue;
    marked_by[head] = ready[next];
    for (const RuleId user : users[head]) {
      if (--waiting[user] == 0) ready.push_back(user);
    }
  }
  return marked_by;
}

SymbolFlags marked_symbols(const Grammar& grammar, bool terminals_are_marked) {
  const auto rules = marking_rules(grammar, terminals_are_marked);
  SymbolFlags flags(grammar.symbol_count());
  for (const SymbolId symbol : flags.ids()) {
    flags[symbol] =
        grammar.is_terminal(symbol) ? terminals_are_marked : rules[symbol] != none<RuleId>;
  }
  return flags;
}

}  // namespace

IdVector<SymbolId, RuleId> vanishing_rules(const Grammar& grammar) {
  return marking_rules(grammar, false);
}

SymbolFlags nullable_symbols(const Grammar& grammar) {
  return marked_symbols(grammar, false);
}

SymbolFlags productive_symbols(const Grammar& grammar) {
  return marked_symbols(grammar, true);
}

SymbolFlags reachable_symbols(const Grammar& grammar, const SymbolFlags& allowed) {
  SymbolFlags reached(grammar.symbol_count());
  std::vector<SymbolId> queue{grammar.added_start()};
  reached[grammar.added_start()] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const RuleId rule : grammar.rules_of(queue[next])) {
      if (!all_flagged(grammar.body(rule), allowed)) continue;
      for (const SymbolId symbol : grammar.body(rule)) {
        if (!reached[symbol]) queue.push_back(symbol);
        reached[symbol] = true;
      }
    }
  }
  return reached;
}

}  // namespace parsegen
