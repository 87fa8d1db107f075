#include "tables/lr1_plans.hpp"

// Plans for LR(1) states
//
// Idea. Closure and GOTO only copy lookahead sets and unite them, and they do so in the same way
// for all states with one kernel. So they are run once for the kernel, on slots in place of sets.
// The plan says which slots to unite, and which slots each successor and each reduction takes.
//
// Invariant. Slots number a kernel's items in sorted order, both in a state and in its successors,
// so kernels that differ only in order agree on them. A source inherits only from kernel slots, so
// sources can be filled in any order.
//
// Example. With `C → c C | d`, the kernel `S → C • C` has slot 0, and closure adds C's rules with a
// source that inherits it: slot 1. The successor on C takes slot 0, and those on `c` and `d`
// slot 1.
#include "support/assert.hpp"

namespace parsegen {
namespace {

using Slot = Lr1Plan::Slot;

/// Slots hold a kernel's lookaheads in this order, which is the same for all orderings of it.
std::vector<ItemId> sorted(Items kernel) {
  std::vector<ItemId> items(kernel.begin(), kernel.end());
  std::sort(items.begin(), items.end());
  return items;
}

/// The list for a successor whose items take these slots.
TargetLists::Part part_for(std::span<const Slot> slots, std::size_t kernel_size,
                           const Lr1Plan& plan) {
  const auto is_of_kernel = [&](Slot slot) { return slot < kernel_size; };
  if (std::any_of(slots.begin(), slots.end(), is_of_kernel)) return TargetLists::continuing;
  const auto inherits = [&](Slot slot) {
    return !plan.sources[slot - kernel_size].inherited.empty();
  };
  return std::any_of(slots.begin(), slots.end(), inherits) ? TargetLists::varying
                                                           : TargetLists::fixed;
}

}  // namespace

Lr1Planner::Lr1Planner(const Grammar& grammar, Automaton& automaton, SetPool& pool)
    : grammar_(grammar),
      automaton_(automaton),
      pool_(pool),
      closure_(grammar),
      finder_(grammar, pool),
      core_of_item_(grammar.item_count(), none<CoreId>),
      slot_of_kernel_item_(grammar.item_count(), none<Slot>),
      slot_of_head_(grammar.symbol_count()) {}

CoreId Lr1Planner::core_for(Items kernel) {
  if (kernel.size() == 1 && core_of_item_[kernel.front()] != none<CoreId>)
    return core_of_item_[kernel.front()];
  const auto [core, is_new] = cores_.intern(kernel);
  if (!is_new) return core;
  if (kernel.size() == 1) core_of_item_[kernel.front()] = core;
  automaton_.kernels.add_row(kernel);
  item_set_of_.push_back(item_sets_.intern(sorted(kernel)).first);
  return core;
}

const Lr1Plan& Lr1Planner::plan(CoreId core) {
  while (plans_.size() <= index(core)) plans_.push_back(make_plan(id_at<CoreId>(plans_.size())));
  return plans_[index(core)];
}

Slot Lr1Planner::slot_of(ItemId item) const {
  const Slot slot = slot_of_kernel_item_[item];
  return slot != none<Slot> ? slot : slot_of_head_[grammar_.head_of(item)];
}

void Lr1Planner::add_sources(Items kernel, Lr1Plan& plan) {
  const ClosureLookaheads lookaheads = finder_.find(kernel, closure_);
  Interner<Slot, SetId> sources;
  for (std::size_t row = 0; row < lookaheads.nonterminals.size(); ++row) {
    const auto [number, is_new] =
        sources.intern(std::array{lookaheads.always[row], lookaheads.inherited[row]});
    slot_of_head_[lookaheads.nonterminals[row]] = index(kernel.size()) + number;
    if (!is_new) continue;
    Lr1Plan::Source source{lookaheads.always[row]};
    for_each_member<std::size_t>(pool_[lookaheads.inherited[row]], [&](std::size_t position) {
      source.inherited.push_back(slot_of(kernel[position]));
      PARSEGEN_AUDIT(source.inherited.back() < kernel.size());
    });
    plan.sources.push_back(std::move(source));
  }
}

Lr1Plan Lr1Planner::make_plan(CoreId core) {
  // A copy, since numbering the successors moves the kernels.
  const std::vector<ItemId> kernel(cores_[core].begin(), cores_[core].end());
  Slot next_slot = 0;
  for (const ItemId item : sorted(kernel)) slot_of_kernel_item_[item] = next_slot++;
  closure_.compute(kernel);
  // Rows can only be appended, which is why cores are planned in order.
  PARSEGEN_ASSERT(automaton_.core_reductions.size() == index(core));
  automaton_.core_reductions.add_row(closure_.reductions());
  automaton_.core_accepts.push_back(closure_.accepts());

  Lr1Plan plan;
  add_sources(kernel, plan);
  for (const RuleId rule : closure_.reductions())
    plan.reductions.push_back(slot_of(grammar_.last_item(rule)));
  std::array<std::vector<std::uint32_t>, TargetLists::part_count> shapes;
  constexpr std::uint32_t absent = none<std::uint32_t>;
  // Where each slot stands among the slots of each group.
  std::vector positions(kernel.size() + plan.sources.size(), std::array{absent, absent, absent});
  std::vector<ItemId> moved;
  std::vector<Slot> slots;
  std::uint32_t rank = 0;
  for (const SymbolId symbol : closure_.successor_symbols()) {
    const Items successor = closure_.successor_kernel(symbol);
    moved.assign(successor.begin(), successor.end());
    std::sort(moved.begin(), moved.end());
    slots.clear();
    for (const ItemId item : moved) slots.push_back(slot_of(item_before(item)));
    const TargetLists::Part part = part_for(slots, kernel.size(), plan);
    Lr1Plan::Group& group = plan.groups[part];
    group.ranks.push_back(rank++);
    shapes[part].push_back(index(core_for(successor)));
    for (const Slot slot : slots) {
      std::uint32_t& position = positions[slot][part];
      if (position == absent) {
        position = index(group.slots.size());
        group.slots.push_back(slot);
      }
      shapes[part].push_back(position);
    }
  }
  for (std::size_t part = 0; part < shapes.size(); ++part)
    plan.groups[part].shape = shapes_.intern(shapes[part]).first;
  for (const ItemId item : kernel) slot_of_kernel_item_[item] = none<Slot>;
  return plan;
}

}  // namespace parsegen
