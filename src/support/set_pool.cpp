#include "support/set_pool.hpp"

#include "support/assert.hpp"

namespace parsegen {

inline void SetPool::add_part(SetId part) {
  if (part == empty) return;
  if (index(part) >= is_part_.size()) is_part_.resize(2 * size());
  if (std::exchange(is_part_[index(part)], 1) == 0) parts_.push_back(part);
}

SetId SetPool::union_of(std::span<const SetId> parts) {
  const auto [number, is_new] = known_parts_.intern(parts);
  if (is_new) {
    for (const SetId part : parts) builder_.add(sets_[part]);
    known_unions_.push_back(intern(builder_.take()));
  }
  return known_unions_[number];
}

SetId SetPool::unite_parts() {
  if (parts_.empty()) return empty;
  const SetId result = parts_.size() == 1 ? parts_.front() : union_of(parts_);
  for (const SetId part : parts_) is_part_[index(part)] = 0;
  parts_.clear();
  return result;
}

SetId SetPool::united(std::span<const SetId> parts) {
  if (parts.size() == 1) return parts.front();
  if (parts.size() == 2) return united(parts.front(), parts.back());
  for (const SetId part : parts) add_part(part);
  return unite_parts();
}

SetId SetPool::united(SetId one, SetId other) {
  if (one == other || other == empty) return one;
  if (one == empty) return other;
  return union_of(std::array{one, other});
}

std::vector<SetId> SetPool::close_over(const Graph& graph, const Components& components,
                                       const Seeds& seeds) {
  const auto seeds_of = Jagged<Node, SetId>::grouped(graph.size(), seeds);
  std::vector<SetId> sets(graph.size(), empty);
  for (const std::uint32_t component : components.nodes.ids()) {
    // A successor is in an earlier component, which is done, or in this one, and still empty.
    for (const Node node : components.nodes[component]) {
      for (const SetId seed : seeds_of[node]) add_part(seed);
      for (const Node successor : graph[node]) {
        PARSEGEN_AUDIT(components.component_of[successor] <= component);
        add_part(sets[successor]);
      }
    }
    const SetId total = unite_parts();
    for (const Node node : components.nodes[component]) sets[node] = total;
  }
  return sets;
}

}  // namespace parsegen
