#include "tables/lr1_plans.hpp"

namespace parsegen {
namespace {

using Slot = Lr1Plan::Slot;

/// Slots hold a kernel's lookaheads in this order, which is the same for all orderings of it.
std::vector<ItemId> sorted(Items kernel) {
  std::vector<ItemId> items(kernel.begin(), kernel.end());
  std::sort(items.begin(), items.end());
  return items;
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
  for (std::size_t row = 0; row < lookaheads.nonterminals.size(); ++row) {
    Lr1Plan::Source source{pool_.intern(lookaheads.always(row)).first};
    for_each_member<std::size_t>(lookaheads.inherited(row), [&](std::size_t position) {
      source.inherited.push_back(slot_of(kernel[position]));
    });
    const auto known = std::find(plan.sources.begin(), plan.sources.end(), source);
    slot_of_head_[lookaheads.nonterminals[row]] =
        index(kernel.size()) + index(known - plan.sources.begin());
    if (known == plan.sources.end()) plan.sources.push_back(std::move(source));
  }
}

Lr1Plan Lr1Planner::make_plan(CoreId core) {
  const std::vector<ItemId> kernel(cores_[core].begin(), cores_[core].end());
  Slot next_slot = 0;
  for (const ItemId item : sorted(kernel)) slot_of_kernel_item_[item] = next_slot++;
  closure_.compute(kernel);
  automaton_.core_reductions.add_row(closure_.reductions());
  automaton_.core_accepts.push_back(closure_.accepts());

  Lr1Plan plan;
  add_sources(kernel, plan);
  for (const RuleId rule : closure_.reductions())
    plan.reductions.push_back(slot_of(grammar_.last_item(rule)));
  const auto is_kernel_slot = [&](Slot slot) { return slot < kernel.size(); };
  const auto is_constant = [&](Slot slot) {
    return plan.sources[slot - kernel.size()].inherited.empty();
  };
  std::array<std::vector<std::uint32_t>, 3> shapes;
  std::vector<ItemId> moved;
  std::vector<Slot> slots;
  std::uint32_t rank = 0;
  for (const SymbolId symbol : closure_.successor_symbols()) {
    const Items successor = closure_.successor_kernel(symbol);
    moved.assign(successor.begin(), successor.end());
    std::sort(moved.begin(), moved.end());
    slots.clear();
    for (const ItemId item : moved) slots.push_back(slot_of(item_before(item)));
    const std::size_t which = std::any_of(slots.begin(), slots.end(), is_kernel_slot) ? 0
                              : std::all_of(slots.begin(), slots.end(), is_constant)  ? 1
                                                                                      : 2;
    Lr1Plan::Group& group = plan.groups[which];
    group.ranks.push_back(rank++);
    shapes[which].push_back(index(core_for(successor)));
    for (const Slot slot : slots) {
      const auto known = std::find(group.slots.begin(), group.slots.end(), slot);
      shapes[which].push_back(index(known - group.slots.begin()));
      if (known == group.slots.end()) group.slots.push_back(slot);
    }
  }
  for (std::size_t which = 0; which < shapes.size(); ++which)
    plan.groups[which].shape = shapes_.intern(shapes[which]).first;
  for (const ItemId item : kernel) slot_of_kernel_item_[item] = none<Slot>;
  return plan;
}

}  // namespace parsegen
