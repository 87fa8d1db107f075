#include "tables/precedence_functions.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {

PrecedenceFunctions::PrecedenceFunctions(const Grammar& grammar, const OpTable& table) {
  Edges equal;
  Edges greater;
  for (const SymbolId left : grammar.terminals_and_end()) {
    for (const SymbolId right : table.related_to(left)) {
      if (right > grammar.end_marker()) break;
      const Relation relation = table.choice(left, right);
      Edges& edges = relation == equals ? equal : greater;
      if (relation == equals || relation == takes) edges.emplace_back(f(left), g(right));
      if (relation == equals || relation == yields) edges.emplace_back(g(right), f(left));
    }
  }
  groups = strong_components(Graph::grouped(2 * grammar.terminals_and_end().size(), equal));
  for (auto& [from, to] : greater)
    std::tie(from, to) = std::pair(groups.component_of[from], groups.component_of[to]);
  std::sort(greater.begin(), greater.end());
  greater.erase(std::unique(greater.begin(), greater.end()), greater.end());
  graph = Graph::grouped(groups.nodes.size(), greater);

  const Components order = strong_components(graph);
  lengths.resize(graph.size());
  for (const Node group : order.nodes.values()) {
    for (const Node smaller : graph[group]) {
      if (order.component_of[smaller] == order.component_of[group]) {
        cycle = shortest_path(graph, group, group);
        return;
      }
      lengths[group] = std::max(lengths[group], lengths[smaller] + 1);
    }
  }
}

std::string PrecedenceFunctions::group_name(const Grammar& grammar, Node group,
                                            bool for_programs) const {
  std::vector<Node> nodes(groups.nodes[group].begin(), groups.nodes[group].end());
  std::sort(nodes.begin(), nodes.end());
  return join(nodes, " = ", [&](Node node) {
    const auto symbol = id_at<SymbolId>(node / 2);
    return formatted(
        "{}[{}]", node % 2 == 0 ? 'f' : 'g',
        for_programs && symbol == grammar.end_marker() ? "$" : symbol_text(grammar, symbol));
  });
}

}  // namespace parsegen
