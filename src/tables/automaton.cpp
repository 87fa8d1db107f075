#include "tables/automaton.hpp"

#include "support/interner.hpp"

namespace parsegen {
namespace {

class Lr0Builder {
 public:
  Lr0Builder(const Grammar& grammar, const Limits& limits)
      : limits_(limits),
        closure_(grammar),
        kernel_closure_(closure_),
        state_of_item_(grammar.item_count(), none<StateId>) {
    symbol_lists_.intern({});
    add_state(start_kernel(grammar), none<SymbolId>);
  }

  Automaton run() && {
    for (std::size_t next = 0; next < automaton_.size(); ++next) expand(id_at<StateId>(next));
    return std::move(automaton_);
  }

 private:
  enum class KernelId : std::uint32_t {};

  /// What closure adds to any kernel with the same symbols after its dots.
  struct Addition {
    /// For each of those symbols, the added items with their dots moved over it.
    Jagged<std::size_t, ItemId> moved;
    std::vector<RuleId> reductions;
    /// The targets on all other symbols.
    ListId others = TargetLists::empty_list;
  };

  void expand(StateId state) {
    Jagged<ListId, StateId>& lists = automaton_.targets.lists;
    kernel_closure_.compute(automaton_.kernel(state), /*adds_items=*/false);
    const Symbols symbols = kernel_closure_.successor_symbols();
    const auto [number, is_new] = kernel_closure_.nonterminals().empty()
                                      ? std::pair(0U, false)
                                      : symbol_lists_.intern(symbols);
    if (is_new) additions_.push_back(addition_for(state));
    Addition& addition = additions_[number];

    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const Items own = kernel_closure_.successor_kernel(symbols[i]);
      items_.assign(own.begin(), own.end());
      if (number != 0)
        items_.insert(items_.end(), addition.moved[i].begin(), addition.moved[i].end());
      lists.push(state_after(symbols[i], items_));
    }
    const ListId continuing = symbols.empty() ? TargetLists::empty_list : lists.end_row();
    if (is_new) {
      for (const SymbolId symbol : closure_.successor_symbols().subspan(symbols.size()))
        lists.push(state_after(symbol, closure_.successor_kernel(symbol)));
      addition.others = lists.end_row();
    }
    automaton_.targets.parts.push_back({continuing, addition.others, TargetLists::empty_list});

    for (const RuleId rule : kernel_closure_.reductions()) automaton_.core_reductions.push(rule);
    const std::span<RuleId> reductions =
        automaton_.core_reductions[automaton_.core_reductions.add_row(addition.reductions)];
    std::sort(reductions.begin(), reductions.end());
    automaton_.core_accepts.push_back(kernel_closure_.accepts());
  }

  Addition addition_for(StateId state) {
    closure_.compute(automaton_.kernel(state));
    Addition addition;
    for (const SymbolId symbol : kernel_closure_.successor_symbols()) {
      addition.moved.add_row(closure_.successor_kernel(symbol).subspan(
          kernel_closure_.successor_kernel(symbol).size()));
    }
    std::set_difference(closure_.reductions().begin(), closure_.reductions().end(),
                        kernel_closure_.reductions().begin(), kernel_closure_.reductions().end(),
                        std::back_inserter(addition.reductions));
    return addition;
  }

  StateId state_after(SymbolId symbol, Items kernel) {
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
  Closure kernel_closure_;
  Interner<std::uint32_t, SymbolId> symbol_lists_;
  /// Number 0 is for kernels that closure adds nothing to.
  std::vector<Addition> additions_{1};
  std::vector<ItemId> items_;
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
