#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "support/graph.hpp"
#include "support/interner.hpp"
#include "support/sparse_bits.hpp"

namespace parsegen {

enum class SetId : std::uint32_t {};

/// What the nodes of a graph hold from the start. A node may have any number of these sets.
using Seeds = std::vector<std::pair<Node, SetId>>;

/// Sets that never change, each stored once.
///
/// A grammar may have many terminals and many places that need a set of them, but then the sets are
/// mostly small or equal. Sparse rows make the small ones cheap. Equal ones share an id, and a
/// union is worked out once for the same ids.
class SetPool {
 public:
  static constexpr SetId empty{0};

  SetPool() { intern({}); }

  /// Lasts until a set is added.
  SparseBits operator[](SetId id) const { return sets_[id]; }
  [[nodiscard]] std::size_t size() const { return sets_.size(); }

  /// The set must not point into this pool.
  SetId intern(SparseBits set) { return sets_.intern(set).first; }
  template <class Id>
  SetId singleton(Id member) {
    return intern(std::array{word_of(member)});
  }

  SetId united(std::span<const SetId> parts);
  SetId united(SetId one, SetId other);

  /// For each node, the union of the seeds of all nodes that it reaches, itself included.
  std::vector<SetId> close_over(const Graph& graph, const Seeds& seeds) {
    return close_over(graph, strong_components(graph), seeds);
  }
  std::vector<SetId> close_over(const Graph& graph, const Components& components,
                                const Seeds& seeds);

 private:
  void add_part(SetId part);
  SetId unite_parts();
  SetId union_of(std::span<const SetId> parts);

  Interner<SetId, PlacedWord> sets_;
  /// The distinct parts of the union in hand, none of them empty.
  std::vector<SetId> parts_;
  std::vector<std::uint8_t> is_part_;
  /// The lists of parts that have been united, and the result for each.
  Interner<std::uint32_t, SetId> known_parts_;
  std::vector<SetId> known_unions_;
  UnionBuilder builder_;
};

}  // namespace parsegen
