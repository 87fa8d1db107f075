#include "tables/automaton.hpp"

#include "support/interner.hpp"

namespace parsegen {
namespace {

class Lr0Builder {
 public:
  Lr0Builder(const Grammar& grammar, const Limits& limits)
      : limits_(limits), closure_(grammar), state_of_item_(grammar.item_count(), none<StateId>) {
    add_state(start_kernel(grammar), none<SymbolId>);
  }

  Automaton run() && {
    for (std::size_t next = 0; next < automaton_.size(); ++next) {
      closure_.compute(automaton_.kernel(id_at<StateId>(next)));
      automaton_.core_reductions.add_row(closure_.reductions());
      automaton_.core_accepts.push_back(closure_.accepts());
      for (const SymbolId symbol : closure_.successor_symbols())
        automaton_.targets.push(state_after(symbol));
      automaton_.targets.end_row();
    }
    return std::move(automaton_);
  }

 private:
  enum class KernelId : std::uint32_t {};

  StateId state_after(SymbolId symbol) {
    const Items kernel = closure_.successor_kernel(symbol);
    // Nearly every keyword leads to a kernel of one item, which needs no hashing.
    StateId& state = kernel.size() == 1 ? state_of_item_[kernel.front()] : state_of_set(kernel);
    if (state == none<StateId>) state = add_state(kernel, symbol);
    return state;
  }

  StateId& state_of_set(Items kernel) {
    sorted_.assign(kernel.begin(), kernel.end());
    std::sort(sorted_.begin(), sorted_.end());
    const auto [id, is_new] = kernels_.intern(sorted_);
    if (is_new) state_of_kernel_.push_back(none<StateId>);
    return state_of_kernel_[id];
  }

  StateId add_state(Items kernel, SymbolId symbol) {
    limits_.states.check(automaton_.size() + 1, "the LR(0) automaton");
    return automaton_.states.add({automaton_.kernels.add_row(kernel), symbol});
  }

  const Limits& limits_;
  Closure closure_;
  Automaton automaton_;
  IdVector<ItemId, StateId> state_of_item_;
  Interner<KernelId, ItemId> kernels_;
  IdVector<KernelId, StateId> state_of_kernel_;
  std::vector<ItemId> sorted_;
};

}  // namespace

Automaton lr0_automaton(const Grammar& grammar, const Limits& limits) {
  return Lr0Builder(grammar, limits).run();
}

StateId entry_state(const Grammar& grammar, const Automaton& automaton) {
  return grammar.starts().size() == 1 ? StateId{0} : *automaton.targets[StateId{0}];
}

Jagged<StateId, StateId> predecessors_of(const Automaton& automaton) {
  return Jagged<StateId, StateId>::collected(automaton.size(), [&](auto add) {
    for (const StateId state : automaton.states.ids()) {
      for (const StateId target : automaton.targets[state]) add(target, state);
    }
  });
}

}  // namespace parsegen
