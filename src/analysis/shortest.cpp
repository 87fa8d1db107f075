#include "analysis/shortest.hpp"

#include <set>

namespace parsegen {

ShortestStrings::ShortestStrings(const Grammar& grammar, std::uint32_t end_marker_length)
    : grammar_(grammar),
      lengths_(grammar.symbol_count(), endless),
      rules_(grammar.symbol_count(), none<RuleId>) {
  for (const SymbolId terminal : grammar.terminals())
    lengths_[terminal] = terminal == grammar.error_token() ? endless : 1;
  lengths_[grammar.end_marker()] = end_marker_length;
  IdVector<RuleId, std::uint32_t> waiting(grammar.all_rules().size());
  std::vector<std::pair<SymbolId, RuleId>> occurrences;
  std::set<std::pair<std::uint32_t, RuleId>> ready;
  for (const RuleId rule : grammar.rules()) {
    for (const SymbolId symbol : grammar.body(rule)) {
      if (grammar.is_terminal(symbol)) continue;
      occurrences.emplace_back(symbol, rule);
      ++waiting[rule];
    }
    if (waiting[rule] == 0) ready.emplace(length(grammar.body(rule)), rule);
  }
  const auto users = Jagged<SymbolId, RuleId>::grouped(grammar.symbol_count(), occurrences);
  while (!ready.empty()) {
    const auto [shortest, rule] = ready.extract(ready.begin()).value();
    const SymbolId head = grammar.head(rule);
    if (rules_[head] != none<RuleId>) continue;
    rules_[head] = rule;
    lengths_[head] = shortest;
    for (const RuleId user : users[head]) {
      if (--waiting[user] == 0) ready.emplace(length(grammar.body(user)), user);
    }
  }
}

std::uint32_t ShortestStrings::length(Symbols symbols) const {
  std::uint32_t sum = 0;
  for (const SymbolId symbol : symbols) sum = std::min(endless, sum + lengths_[symbol]);
  return sum;
}

void ShortestStrings::append(Symbols symbols, Body& string) const {
  for (Body waiting(symbols.rbegin(), symbols.rend()); !waiting.empty();) {
    const SymbolId symbol = waiting.back();
    waiting.pop_back();
    if (lengths_[symbol] == 0 || symbol == grammar_.end_marker()) continue;
    if (grammar_.is_terminal(symbol)) {
      string.push_back(symbol);
    } else {
      waiting.insert(waiting.end(), grammar_.body(rules_[symbol]).rbegin(),
                     grammar_.body(rules_[symbol]).rend());
    }
  }
}

}  // namespace parsegen
