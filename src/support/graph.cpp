#include "support/graph.hpp"

#include <algorithm>

// Closing sets over a graph
//
// Idea. FIRST, FOLLOW, LEADING, TRAILING and LALR(1) lookaheads all have the form "a node has its
// own members, and those of its successors". The nodes of a strongly connected component reach each
// other, and so have one set. A depth-first search finishes a component only after all that it
// reaches, so in that order each set is complete before it is used, and no pass is repeated.
//
// Invariant. `open_` holds the visited nodes that have no component yet, and the depth of a node is
// its place there, from 1. `low_` is the least depth that a node is known to reach, or `finished`.
// A node that reaches nothing under itself is, with all above it, a component.
//
// Example. With a → b, b → a and b → c, the components are {c} and then {a, b}. The second gets the
// members of a, b and c.
//
// Source. Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972), with depths in place of
// his numbering, as in the `Digraph` of DeRemer and Pennello (1982). That unites sets during the
// search. Here a second pass does, since the components have other uses too.
#include "support/assert.hpp"

namespace parsegen {
namespace {

class ComponentSearch {
 public:
  explicit ComponentSearch(const Graph& graph) : graph_(graph), low_(graph.size(), unvisited) {
    result_.component_of.assign(graph.size(), none<Node>);
  }

  Components run() && {
    for (const Node root : graph_.ids()) {
      if (low_[root] == unvisited) enter(root);
      while (!path_.empty()) step();
    }
    return std::move(result_);
  }

 private:
  struct Frame {
    Node node;
    std::uint32_t depth;
    std::uint32_t next_edge;
  };
  static constexpr std::uint32_t unvisited = 0;
  static constexpr std::uint32_t finished = UINT32_MAX;

  void enter(Node node) {
    open_.push_back(node);
    low_[node] = index(open_.size());
    path_.push_back({node, low_[node], 0});
  }

  void step() {
    Frame& frame = path_.back();
    const std::span<const Node> successors = graph_[frame.node];
    for (; frame.next_edge < successors.size(); ++frame.next_edge) {
      const Node successor = successors[frame.next_edge];
      // The edge is taken again on coming back, and then passes on what the successor reaches.
      if (low_[successor] == unvisited) return enter(successor);
      low_[frame.node] = std::min(low_[frame.node], low_[successor]);
    }
    PARSEGEN_AUDIT(open_[frame.depth - 1] == frame.node);
    if (low_[frame.node] == frame.depth) close_component(frame.depth);
    path_.pop_back();
  }

  void close_component(std::uint32_t depth) {
    for (std::size_t i = depth - 1; i < open_.size(); ++i) {
      low_[open_[i]] = finished;
      result_.component_of[open_[i]] = index(result_.nodes.size());
      result_.nodes.push(open_[i]);
    }
    open_.resize(depth - 1);
    result_.nodes.end_row();
  }

  const Graph& graph_;
  std::vector<std::uint32_t> low_;
  std::vector<Node> open_;
  std::vector<Frame> path_;
  Components result_;
};

}  // namespace

Components strong_components(const Graph& graph) {
  return ComponentSearch(graph).run();
}

std::vector<Node> shortest_path(const Graph& graph, Node from, Node to) {
  std::vector<Node> parent(graph.size(), none<Node>);
  std::vector<Node> queue{from};
  for (std::size_t next = 0; next < queue.size() && parent[to] == none<Node>; ++next) {
    for (const Node successor : graph[queue[next]]) {
      if (parent[successor] != none<Node>) continue;
      parent[successor] = queue[next];
      queue.push_back(successor);
    }
  }
  if (parent[to] == none<Node>) return {};
  std::vector<Node> path{to};
  do {
    path.push_back(parent[path.back()]);
  } while (path.back() != from);
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace parsegen
