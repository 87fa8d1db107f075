#pragma once

#include "support/graph.hpp"
#include "tables/op_table.hpp"

namespace parsegen {

/// The functions f and g, as longest paths in a graph with a node for each f(a) and g(a).
struct PrecedenceFunctions {
  /// The table must have no conflicts.
  PrecedenceFunctions(const Grammar& grammar, const OpTable& table);

  [[nodiscard]] static Node f(SymbolId terminal) { return 2 * index(terminal); }
  [[nodiscard]] static Node g(SymbolId terminal) { return 2 * index(terminal) + 1; }
  [[nodiscard]] std::uint32_t value(Node node) const { return lengths[groups.component_of[node]]; }
  /// "f[+]", or "f[(] = g[)]".
  [[nodiscard]] std::string group_name(const Grammar& grammar, Node group,
                                       bool for_programs = false) const;

  /// The nodes that ≐ makes equal.
  Components groups;
  /// From each group to those that must be smaller.
  Graph graph;
  /// The groups along a cycle, if one rules the functions out.
  std::vector<Node> cycle;
  /// Otherwise, the longest path from each group.
  std::vector<std::uint32_t> lengths;
};

}  // namespace parsegen
