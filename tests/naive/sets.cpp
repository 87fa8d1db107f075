#include "naive/sets.hpp"

namespace parsegen::naive {

Sets::Sets(const Grammar& grammar) {
  for (const SymbolId symbol : IdRange<SymbolId>(0, grammar.symbol_count())) {
    first[symbol] = grammar.is_terminal(symbol) ? SymbolSet{symbol} : SymbolSet{};
    follow[symbol] = {};
  }
  follow[grammar.added_start()] = {grammar.end_marker()};
  for (bool changed = true; changed;) {
    const auto before = std::pair(first, follow);
    for (const RuleId rule : grammar.all_rules()) {
      const Symbols body = grammar.body(rule);
      first[grammar.head(rule)].merge(first_of(body));
      for (std::size_t i = 0; i < body.size(); ++i) {
        SymbolSet after = first_of(body.subspan(i + 1));
        if (after.erase(epsilon) > 0) after.merge(SymbolSet(follow[grammar.head(rule)]));
        follow[body[i]].merge(after);
      }
    }
    changed = before != std::pair(first, follow);
  }
}

SymbolSet Sets::first_of(Symbols symbols) const {
  SymbolSet result{epsilon};
  for (const SymbolId symbol : symbols) {
    if (result.erase(epsilon) == 0) break;
    result.merge(SymbolSet(first.at(symbol)));
  }
  return result;
}

SymbolSet set_of(SparseBits bits) {
  const Body symbols = members(bits);
  return {symbols.begin(), symbols.end()};
}

}  // namespace parsegen::naive
