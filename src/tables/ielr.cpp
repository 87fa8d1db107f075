#include "tables/ielr.hpp"

#include <tuple>

#include "tables/conflicts.hpp"
#include "tables/ielr_annotations.hpp"

// IELR(1): splitting states
//
// Idea. LALR(1) merges all LR(1) states that have one kernel. That does harm only where it changes
// which action wins a conflict. Annotations (see `ielr_annotations.cpp`) tell, from the lookaheads
// of a state's kernel, who would win each conflict that lies ahead. So the automaton is walked
// again, carrying just the lookaheads that annotations ask about. Each transition goes to the first
// copy of its target that agrees with it on every winner, or else to a new copy. Full lookaheads
// are then computed for the new automaton, as for LALR(1).
//
// Invariant. A transition only ever moves between copies of one LR(0) state, so the automaton keeps
// its language. The lookaheads of a copy only grow, and whenever they do its transitions are routed
// again. A state without annotations is never copied.
//
// Example. In `S → a A d | a B e | b A e | b B d` with `A → c` and `B → c`, LALR(1) has one state
// after `c`, with conflicts on `d` and `e`. Coming from `a`, A would win on `d`, and coming from
// `b`, B would. So the second transition gets a copy, and no conflict is left.
//
// Source. Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
// non-LR(1) grammars with conflict resolution" (2010). This is their phase 3, with a stack in place
// of their recursion. Copies that routing has left out of reach are dropped in renumbering.
#include "support/assert.hpp"

namespace parsegen {
namespace {

/// Each state's targets by Bison's order of symbols. Which states merge depends on the order in
/// which they are visited, so following it gives Bison's number of states.
Jagged<StateId, StateId> targets_in_source_order(const Grammar& grammar,
                                                 const Automaton& automaton) {
  const auto key = [&](SymbolId id) {
    return std::tuple(!grammar.is_terminal(id), id != grammar.end_marker(),
                      id != grammar.error_token(), grammar.symbol(id).place.begin, id);
  };
  Body symbols;
  for (const SymbolId id : IdRange<SymbolId>(0, grammar.symbol_count())) symbols.push_back(id);
  std::sort(symbols.begin(), symbols.end(),
            [&](SymbolId a, SymbolId b) { return key(a) < key(b); });
  IdVector<SymbolId, std::uint32_t> ranks(symbols.size());
  for (std::size_t rank = 0; rank < symbols.size(); ++rank) ranks[symbols[rank]] = index(rank);

  Jagged<StateId, StateId> rows;
  UnionBuilder present;
  std::vector<StateId> target_at(symbols.size());
  for (const StateId state : automaton.states.ids()) {
    for (const StateId target : automaton.targets[state]) {
      present.add(word_of(ranks[automaton.symbol(target)]));
      target_at[ranks[automaton.symbol(target)]] = target;
    }
    for_each_member<std::size_t>(present.take(),
                                 [&](std::size_t rank) { rows.push(target_at[rank]); });
    rows.end_row();
  }
  return rows;
}

/// The first copies of the LR(0) states keep their numbers.
class Splitter {
 public:
  Splitter(const Grammar& grammar, const Automaton& lr0, IelrAnnotations& annotations,
           const Limits& limits)
      : grammar_(grammar),
        lr0_(lr0),
        annotations_(annotations),
        limits_(limits),
        targets_(targets_in_source_order(grammar, lr0)),
        filters_(lr0.size()) {
    for (const StateId state : lr0.states.ids()) {
      copies_.push_back({state, state});
      if (annotations.of(state).empty()) continue;
      filters_[state] = annotations.filter(state);
      copies_.back().lookaheads = BitMatrix(lr0.kernel(state).size(), grammar.terminal_count());
    }
  }

  /// Returns whether it split any state.
  bool split() {
    std::vector<StateId> order{StateId{0}};
    std::vector<bool> is_listed(lr0_.size());
    for (std::size_t next = 0; next < order.size(); ++next) {
      for (const StateId target : targets_[order[next]]) {
        if (!is_listed[index(target)]) order.push_back(target);
        is_listed[index(target)] = true;
      }
    }
    // So the numbers from here on are those of the copies that the visits add.
    PARSEGEN_ASSERT(order.size() == lr0_.size());
    for (std::size_t next = 0; next < copies_.size(); ++next)
      visit(next < order.size() ? order[next] : id_at<StateId>(next));
    return copies_.size() > lr0_.size();
  }

  /// The copies that are in reach, breadth first.
  [[nodiscard]] Automaton renumbered() const {
    Automaton result{lr0_.kernels, lr0_.core_reductions, lr0_.core_accepts, {lr0_.states.front()}};
    IdVector<StateId, StateId> numbers(copies_.size(), none<StateId>);
    IdVector<StateId, StateId> copy_of(lr0_.size());
    IdVector<ListId, ListId> last_copy(lr0_.targets.lists.size(), TargetLists::empty_list);
    std::vector<StateId> row;
    std::vector<StateId> order{StateId{0}};
    for (std::size_t next = 0; next < order.size(); ++next) {
      for (const StateId target : targets_[order[next]]) copy_of[copies_[target].original] = target;
      TargetLists::Parts parts = lr0_.targets.parts[copies_[order[next]].original];
      for (ListId& list : parts) {
        row.clear();
        for (const StateId original : lr0_.targets.lists[list]) {
          PARSEGEN_AUDIT(copies_[copy_of[original]].original == original);
          PARSEGEN_AUDIT(copies_[copy_of[original]].is_reached);
          StateId& number = numbers[copy_of[original]];
          if (number == none<StateId>) {
            number = result.states.add(lr0_.states[original]);
            order.push_back(copy_of[original]);
          }
          row.push_back(number);
        }
        // Most lists are as they were for the last state that had them.
        const std::span<const StateId> last = result.targets.lists[last_copy[list]];
        if (!std::equal(row.begin(), row.end(), last.begin(), last.end()))
          last_copy[list] = result.targets.lists.add_row(row);
        list = last_copy[list];
      }
      result.targets.parts.push_back(parts);
    }
    return result;
  }

 private:
  struct Copy {
    StateId original;
    /// The copies of one state form a ring.
    StateId next;
    /// Until a transition is routed here, it has no lookaheads and agrees with any.
    bool is_reached = false;
    /// Of the kernel items, as far as annotations care.
    BitMatrix lookaheads;
  };
  struct Visit {
    StateId state;
    std::size_t next_target = 0;
  };

  /// Routes each transition, and again those of every state that thereby gains lookaheads.
  void visit(StateId first) {
    for (visits_ = {{first}}; !visits_.empty();) {
      const auto [state, position] = visits_.back();
      const std::span<StateId> targets = targets_[state];
      const bool is_repeat = visits_.size() > 1;
      // A state that is still to have its own first visit will get its lookaheads then.
      if (position == targets.size() || (is_repeat && !copies_[targets[position]].is_reached)) {
        visits_.pop_back();
        continue;
      }
      ++visits_.back().next_target;
      if (annotations_.of(copies_[targets[position]].original).empty()) {
        copies_[targets[position]].is_reached = true;
      } else {
        // Routing can add a copy, which moves the rows of `targets_`.
        const StateId target = route(state, targets[position]);
        targets_[state][position] = target;
      }
    }
  }

  /// The copy that a transition should lead to. The one that it leads to at present is tried first.
  StateId route(StateId from, StateId present) {
    const BitMatrix lookaheads = lookaheads_after(from, copies_[present].original);
    for (StateId copy = present;; copy = copies_[copy].next) {
      PARSEGEN_AUDIT(copies_[copy].original == copies_[present].original);
      if (!copies_[copy].is_reached || is_compatible(copy, lookaheads)) {
        merge(copy, lookaheads);
        return copy;
      }
      const bool is_last = copies_[copy].next == present;
      if (is_last) return add_copy_after(copy, lookaheads);
    }
  }

  /// It starts with the transitions of the copy that follows it in the ring.
  StateId add_copy_after(StateId last, const BitMatrix& lookaheads) {
    limits_.states.check(copies_.size() + 1, "the IELR(1) automaton");
    const StateId model = copies_[last].next;
    const StateId added = copies_.add({copies_[model].original, model, true, lookaheads});
    targets_.add_row(std::vector(targets_[model].begin(), targets_[model].end()));
    copies_[last].next = added;
    return added;
  }

  void merge(StateId copy, const BitMatrix& lookaheads) {
    Copy& merged = copies_[copy];
    const BitMatrix before = merged.lookaheads;
    for (std::size_t i = 0; i < lr0_.kernel(merged.original).size(); ++i)
      unite(merged.lookaheads[i], lookaheads[i]);
    const bool was_reached = std::exchange(merged.is_reached, true);
    if (was_reached && merged.lookaheads != before) visits_.push_back({copy});
  }

  /// What a copy passes to the kernel of an LR(0) state, as far as that state's annotations care.
  BitMatrix lookaheads_after(StateId from, StateId target) {
    const Copy& source = copies_[from];
    const bool source_has_lookaheads = !annotations_.of(source.original).empty();
    const Items kernel = lr0_.kernel(target);
    BitMatrix lookaheads(kernel.size(), grammar_.terminal_count());
    for (std::size_t i = 0; i < kernel.size(); ++i) {
      if (is_empty(filters_[target][i])) continue;
      const auto inherit = [&](std::uint32_t position) {
        if (source_has_lookaheads) unite(lookaheads[i], source.lookaheads[position]);
      };
      const IelrAnnotations::Origin origin =
          annotations_.origin_of(source.original, item_before(kernel[i]));
      if (origin.is_in_kernel()) {
        inherit(origin.position);
      } else {
        unite(lookaheads[i], origin.always);
        for_each_member<std::uint32_t>(origin.inherited, inherit);
      }
      intersect(lookaheads[i], filters_[target][i]);
    }
    return lookaheads;
  }

  /// Lookaheads that bring no action into a conflict agree with any winner.
  [[nodiscard]] bool is_compatible(StateId copy, const BitMatrix& lookaheads) const {
    const auto agrees = [&](IelrAnnotations::Id annotation) {
      const int ours = annotations_.winner(annotation, lookaheads);
      const int theirs = annotations_.winner(annotation, copies_[copy].lookaheads);
      return ours == theirs || ours == IelrAnnotations::nobody || theirs == IelrAnnotations::nobody;
    };
    const auto all = annotations_.of(copies_[copy].original);
    return lookaheads == copies_[copy].lookaheads || std::all_of(all.begin(), all.end(), agrees);
  }

  const Grammar& grammar_;
  const Automaton& lr0_;
  IelrAnnotations& annotations_;
  const Limits& limits_;
  Jagged<StateId, StateId> targets_;
  IdVector<StateId, BitMatrix> filters_;
  IdVector<StateId, Copy> copies_;
  std::vector<Visit> visits_;
};

}  // namespace

std::pair<Automaton, Lookaheads> ielr_automaton(const Grammar& grammar, const Limits& limits) {
  LrTable lalr{Method::lalr, lr0_automaton(grammar, limits)};
  const ItemLookaheads item_lookaheads(grammar, lalr.automaton);
  lalr.lookaheads = item_lookaheads.of_reductions();
  find_conflicts(grammar, lalr, /*settles=*/false);
  IelrAnnotations annotations(grammar, lalr.automaton, item_lookaheads, std::move(lalr.conflicts));
  Splitter splitter(grammar, lalr.automaton, annotations, limits);
  if (!splitter.split()) return {std::move(lalr.automaton), std::move(lalr.lookaheads)};
  Automaton automaton = splitter.renumbered();
  PARSEGEN_ASSERT(automaton.size() >= lalr.automaton.size());
  Lookaheads lookaheads = lalr_lookaheads(grammar, automaton);
  return {std::move(automaton), std::move(lookaheads)};
}

}  // namespace parsegen
