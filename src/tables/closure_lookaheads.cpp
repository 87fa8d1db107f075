#include "tables/closure_lookaheads.hpp"

namespace parsegen {

ClosureLookaheads ClosureLookaheadFinder::find(Items kernel, const Closure& closure) {
  const Symbols nonterminals = closure.nonterminals();
  if (nonterminals.empty()) return {};
  Seeds tokens;
  Seeds positions;
  for (std::size_t row = 0; row < nonterminals.size(); ++row)
    row_of_[nonterminals[row]] = index(row);
  const auto add_first = [&](ItemId item) {
    const Node row = row_of_[grammar_.after_dot(item)];
    tokens.emplace_back(row, item_first_.first(item));
    return row;
  };
  for (std::size_t position = 0; position < kernel.size(); ++position) {
    if (!grammar_.is_nonterminal(grammar_.after_dot(kernel[position]))) continue;
    const Node row = add_first(kernel[position]);
    if (item_first_.passes_on(kernel[position]))
      positions.emplace_back(row, pool_.singleton(position));
  }
  Edges inclusions;
  for (const SymbolId head : nonterminals) {
    for (const ItemId item : item_first_.nested_openings(head)) {
      const Node row = add_first(item);
      if (item_first_.passes_on(item)) inclusions.emplace_back(row, row_of_[head]);
    }
  }
  const Graph graph = Graph::grouped(nonterminals.size(), inclusions);
  const Components components = strong_components(graph);
  return {Body(nonterminals.begin(), nonterminals.end()),
          pool_.close_over(graph, components, tokens),
          pool_.close_over(graph, components, positions)};
}

SetId ClosureLookaheadFinder::own_followers(SymbolId head) {
  std::vector<SetId> parts;
  for (const ItemId item : item_first_.nested_openings(head)) {
    if (grammar_.after_dot(item) == head) parts.push_back(item_first_.first(item));
  }
  return pool_.united(parts);
}

}  // namespace parsegen
