#include "tables/closure_lookaheads.hpp"

namespace parsegen {

ClosureLookaheads ClosureLookaheadFinder::find(Items kernel, const Closure& closure) {
  const Symbols nonterminals = closure.nonterminals();
  if (nonterminals.empty()) return {};
  const std::size_t token_words = words_for(grammar_.terminal_count());
  BitMatrix sets(nonterminals.size(), token_words * word_bits + kernel.size());
  for (std::size_t row = 0; row < nonterminals.size(); ++row)
    row_of_[nonterminals[row]] = index(row);
  const auto add_first = [&](ItemId item) {
    const Node row = row_of_[grammar_.after_dot(item)];
    unite(sets[row].first(token_words), pool_[item_first_.first(item)]);
    return row;
  };
  for (std::size_t position = 0; position < kernel.size(); ++position) {
    if (!grammar_.is_nonterminal(grammar_.after_dot(kernel[position]))) continue;
    const Node row = add_first(kernel[position]);
    if (item_first_.passes_on(kernel[position])) insert(sets[row].subspan(token_words), position);
  }
  Edges inclusions;
  for (const SymbolId head : nonterminals) {
    for (const ItemId item : item_first_.nested_openings(head)) {
      const Node row = add_first(item);
      if (item_first_.passes_on(item)) inclusions.emplace_back(row, row_of_[head]);
    }
  }
  if (!inclusions.empty()) close_over(Graph::grouped(nonterminals.size(), inclusions), sets);
  return {Body(nonterminals.begin(), nonterminals.end()), token_words, std::move(sets)};
}

}  // namespace parsegen
