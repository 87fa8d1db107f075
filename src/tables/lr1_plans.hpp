#pragma once

#include <array>
#include <deque>

#include "tables/closure_lookaheads.hpp"

namespace parsegen {

/// All that can be worked out once for the LR(1) states that share an ordered kernel.
///
/// A state's lookahead sets sit in slots: first its kernel's, then one for each `Source`.
struct Lr1Plan {
  using Slot = std::uint32_t;
  enum class ShapeId : std::uint32_t {};

  /// The lookaheads of the items that closure adds for some nonterminals: a fixed set, united with
  /// those in some slots of the kernel.
  struct Source {
    SetId always;
    std::vector<Slot> inherited;
  };
  /// The successors that make up one list of targets.
  struct Group {
    /// For each successor its core, then for each of its kernel items a position in `slots`.
    ShapeId shape;
    std::vector<Slot> slots;
    /// Each successor's place in the textbook's order of transitions.
    std::vector<std::uint32_t> ranks;
  };

  std::vector<Source> sources;
  /// By `TargetLists::Part`.
  std::array<Group, TargetLists::part_count> groups;
  /// Parallel to the core's reductions.
  std::vector<Slot> reductions;
};

/// Numbers the ordered kernels of an automaton, and plans each when it is first needed.
class Lr1Planner {
 public:
  Lr1Planner(const Grammar& grammar, Automaton& automaton, SetPool& pool);

  CoreId core_for(Items kernel);
  /// Also records the reductions of this core and all earlier ones in the automaton.
  const Lr1Plan& plan(CoreId core);
  [[nodiscard]] std::span<const std::uint32_t> shape(Lr1Plan::ShapeId id) const {
    return shapes_[id];
  }

  /// The same number for kernels that differ only in order.
  [[nodiscard]] std::uint32_t item_set(CoreId core) const { return item_set_of_[core]; }

 private:
  Lr1Plan make_plan(CoreId core);
  void add_sources(Items kernel, Lr1Plan& plan);
  [[nodiscard]] Lr1Plan::Slot slot_of(ItemId item) const;

  const Grammar& grammar_;
  Automaton& automaton_;
  SetPool& pool_;
  Closure closure_;
  ClosureLookaheadFinder finder_;
  Interner<CoreId, ItemId> cores_;
  IdVector<ItemId, CoreId> core_of_item_;
  Interner<std::uint32_t, ItemId> item_sets_;
  IdVector<CoreId, std::uint32_t> item_set_of_;
  Interner<Lr1Plan::ShapeId, std::uint32_t> shapes_;
  std::deque<Lr1Plan> plans_;
  IdVector<ItemId, Lr1Plan::Slot> slot_of_kernel_item_;
  IdVector<SymbolId, Lr1Plan::Slot> slot_of_head_;
};

}  // namespace parsegen
