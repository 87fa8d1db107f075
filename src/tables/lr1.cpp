#include "tables/lr1.hpp"

#include <unordered_map>

#include "tables/lr1_plans.hpp"

// The canonical LR(1) automaton
//
// Idea. A large grammar has millions of LR(1) states but only thousands of kernels, and few
// different sets of lookaheads. So sets are numbered, a state is its kernel and a set's number for
// each item, and what closure does with the sets is planned once for each kernel (see
// `lr1_plans.cpp`). To expand a state is then to unite a few sets, and to look up short rows of
// numbers. Even that is mostly saved: a group of successors that has the shape and the sets of an
// earlier one has the same targets, and takes over its list.
//
// Invariant. States are numbered as the textbook finds them: breadth first, and within a state in
// the order in which symbols first follow a dot. A remembered list leads only to states that exist,
// so to skip it changes no number. The other groups are merged back into that order by rank.
//
// Example. With `S → a K x | b K x` and `K → if | do | end`, the state after `a` finds three
// targets for K's keywords, all with the set {x}. The state after `b` gives the same shape the same
// set, and finds the whole list by one look-up.
//
// Source. Knuth, "On the Translation of Languages from Left to Right" (1965). His items have one
// lookahead each, and his states are whole closures. The automaton is the same.
#include "support/assert.hpp"

namespace parsegen {
namespace {

class Lr1Builder {
 public:
  Lr1Builder(const Grammar& grammar, const Limits& limits)
      : grammar_(grammar), limits_(limits), planner_(grammar, automaton_, lookaheads_.pool) {
    const CoreId core = planner_.core_for(start_kernel(grammar));
    key_.assign(1 + automaton_.kernels[core].size(),
                index(lookaheads_.pool.singleton(grammar.end_marker())));
    key_.front() = planner_.item_set(core);
    state_for_key(core);
  }

  Lr1Builder(const Lr1Builder&) = delete;
  Lr1Builder& operator=(const Lr1Builder&) = delete;
  ~Lr1Builder() {
    if (states_.size() >= progress_interval) limits_.report_progress(0);
  }

  std::pair<Automaton, Lookaheads> run() && {
    for (std::size_t next = 0; next < automaton_.size(); ++next) expand(id_at<StateId>(next));
    return {std::move(automaton_), std::move(lookaheads_)};
  }

 private:
  /// In states. Only an automaton that is large enough to keep someone waiting reports progress.
  static constexpr std::size_t progress_interval = 100'000;
  /// A look-up for a group costs about as much as one for a target, and takes memory too, so it
  /// saves nothing on fewer targets.
  static constexpr std::size_t fewest_worth_remembering = 3;

  /// A group whose targets are being found.
  struct Pending {
    const Lr1Plan::Group* group = nullptr;
    /// Of the successors that are still to be found.
    std::span<const std::uint32_t> shape;
    std::vector<StateId> targets;

    [[nodiscard]] std::uint32_t next_rank() const {
      return shape.empty() ? UINT32_MAX : group->ranks[targets.size()];
    }
  };

  void expand(StateId state) {
    const Lr1Plan& plan = planner_.plan(automaton_.states[state].core);
    fill_slots(state, plan);
    for (const Lr1Plan::Slot slot : plan.reductions)
      lookaheads_.sets.push(id_at<SetId>(slots_[slot]));
    lookaheads_.sets.end_row();

    TargetLists::Parts parts{};
    std::array<std::uint32_t, TargetLists::part_count> memos{};
    for (std::size_t part = 0; part < parts.size(); ++part) {
      const Lr1Plan::Group& group = plan.groups[part];
      memos[part] = memo_for(group);
      if (memos[part] != none<std::uint32_t>) parts[part] = list_of_memo_[memos[part]];
      const bool is_remembered = parts[part] != TargetLists::empty_list;
      if (!is_remembered) pending_[part].shape = planner_.shape(group.shape);
      pending_[part].group = &group;
    }
    find_targets_in_order();
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (pending_[part].targets.empty()) continue;
      PARSEGEN_AUDIT(pending_[part].targets.size() == plan.groups[part].ranks.size());
      parts[part] = automaton_.targets.lists.add_row(pending_[part].targets);
      pending_[part].targets.clear();
      if (memos[part] != none<std::uint32_t>) list_of_memo_[memos[part]] = parts[part];
    }
    automaton_.targets.parts.push_back(parts);
  }

  void fill_slots(StateId state, const Lr1Plan& plan) {
    slots_.assign(states_[state].begin() + 1, states_[state].end());
    PARSEGEN_AUDIT(slots_.size() == automaton_.kernel(state).size());
    for (const Lr1Plan::Source& source : plan.sources) {
      parts_.assign(1, source.always);
      for (const Lr1Plan::Slot slot : source.inherited)
        parts_.push_back(id_at<SetId>(slots_[slot]));
      slots_.push_back(index(lookaheads_.pool.united(parts_)));
    }
  }

  /// `none` for a group so small that finding its targets again is cheaper than remembering them.
  std::uint32_t memo_for(const Lr1Plan::Group& group) {
    if (group.ranks.size() < fewest_worth_remembering) return none<std::uint32_t>;
    key_.assign(1, index(group.shape));
    for (const Lr1Plan::Slot slot : group.slots) key_.push_back(slots_[slot]);
    const auto [memo, is_new] = memos_.intern(key_);
    if (is_new) list_of_memo_.push_back(TargetLists::empty_list);
    return memo;
  }

  /// Takes the groups' successors by rank, since new states get their numbers as they are found.
  void find_targets_in_order() {
    for (;;) {
      Pending& next = *std::min_element(
          pending_.begin(), pending_.end(),
          [](const Pending& a, const Pending& b) { return a.next_rank() < b.next_rank(); });
      if (next.shape.empty()) return;
      const auto core = id_at<CoreId>(next.shape.front());
      const std::size_t size = automaton_.kernels[core].size();
      key_.assign(1, planner_.item_set(core));
      for (const std::uint32_t position : next.shape.subspan(1, size))
        key_.push_back(slots_[next.group->slots[position]]);
      next.shape = next.shape.subspan(1 + size);
      next.targets.push_back(state_for_key(core));
    }
  }

  StateId state_for_key(CoreId core) {
    const auto [state, is_new] = states_.intern(key_);
    if (!is_new) return state;
    limits_.states.check(states_.size(), "the LR(1) automaton");
    if (states_.size() % progress_interval == 0) limits_.report_progress(states_.size());
    PARSEGEN_AUDIT(index(state) == automaton_.size());
    const ItemId item = automaton_.kernels[core].front();
    const SymbolId entered_on =
        state == StateId{0} ? none<SymbolId> : grammar_.after_dot(item_before(item));
    automaton_.states.push_back({core, entered_on});
    return state;
  }

  const Grammar& grammar_;
  const Limits& limits_;
  Automaton automaton_;
  Lookaheads lookaheads_;
  Lr1Planner planner_;
  /// Each state's item set, then the lookahead set of each of its kernel items.
  Interner<StateId, std::uint32_t> states_;
  /// A group's shape, then the sets in its slots.
  Interner<std::uint32_t, std::uint32_t> memos_;
  std::vector<ListId> list_of_memo_;
  std::array<Pending, TargetLists::part_count> pending_;
  /// The sets of the state that is being expanded.
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint32_t> key_;
  std::vector<SetId> parts_;
};

}  // namespace

std::pair<Automaton, Lookaheads> lr1_automaton(const Grammar& grammar, const Limits& limits) {
  return Lr1Builder(grammar, limits).run();
}

Jagged<StateId, StateId> merged_states(const Automaton& coarse, const Automaton& fine) {
  std::vector<std::pair<StateId, StateId>> pairs(fine.size(), {none<StateId>, none<StateId>});
  pairs.front() = {StateId{0}, StateId{0}};
  for (const StateId state : fine.states.ids()) {
    const StateId merged = pairs[index(state)].first;
    if (merged == none<StateId>) continue;
    std::unordered_map<SymbolId, StateId> target_on;
    for (const StateId target : coarse.targets[merged]) target_on[coarse.symbol(target)] = target;
    for (const StateId target : fine.targets[state]) {
      if (const auto found = target_on.find(fine.symbol(target)); found != target_on.end())
        pairs[index(target)] = {found->second, target};
    }
  }
  std::erase_if(pairs, [](const auto& pair) { return pair.first == none<StateId>; });
  return Jagged<StateId, StateId>::grouped(coarse.size(), pairs);
}

}  // namespace parsegen
