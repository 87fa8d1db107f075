#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "support/jagged.hpp"

namespace parsegen {

using Node = std::uint32_t;
using Edges = std::vector<std::pair<Node, Node>>;
/// Each node's successors.
using Graph = Jagged<Node, Node>;

struct Components {
  /// Each component's nodes. Edges lead only to the same or an earlier component.
  Jagged<std::uint32_t, Node> nodes;
  std::vector<std::uint32_t> component_of;
};

/// Tarjan (1972), with an explicit stack.
[[nodiscard]] Components strong_components(const Graph& graph);

/// The nodes along a shortest path of one or more edges, both ends included; empty if there is
/// none.
[[nodiscard]] std::vector<Node> shortest_path(const Graph& graph, Node from, Node to);

}  // namespace parsegen
