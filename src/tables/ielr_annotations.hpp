#pragma once

#include <optional>

#include "tables/closure_lookaheads.hpp"
#include "tables/lalr.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// Phase 2 of Denny and Malloy (2010). For each LALR(1) conflict whose winner could depend on how
/// states are split, and each state on the way to it, an annotation says which kernel items would
/// bring which reduction into the conflict if they had its token as a lookahead.
class IelrAnnotations {
 public:
  enum class Id : std::uint32_t {};
  /// A position among a conflict's reductions, or one of these.
  enum Winner : int { nobody = -1, shift = -2, error = -3 };

  /// `conflicts` are those before precedence.
  IelrAnnotations(const Grammar& grammar, const Automaton& automaton,
                  const ItemLookaheads& lookaheads, std::vector<LrConflict> conflicts);

  [[nodiscard]] std::span<const Id> of(StateId state) const { return by_state_[state]; }
  /// For each kernel item, the tokens that some annotation cares about.
  [[nodiscard]] BitMatrix filter(StateId state) const;
  /// Who wins the conflict if the state's kernel items have these lookaheads.
  [[nodiscard]] int winner(Id annotation, const BitMatrix& lookaheads) const;

  /// How an item of a state's closure gets lookaheads.
  struct Origin {
    /// Its own position, if it is in the kernel; else `none`, and the sets tell.
    std::uint32_t position;
    SparseBits always;
    /// The kernel items whose lookaheads it gets.
    SparseBits inherited;

    [[nodiscard]] bool is_in_kernel() const { return position != none<std::uint32_t>; }
  };
  /// The sets last until the next call.
  Origin origin_of(StateId state, ItemId item);

 private:
  /// For each reduction of the conflict: `always`, or a count and that many kernel positions.
  using Contributions = std::span<const std::uint32_t>;
  /// The parts of a row of `annotations_`.
  struct Annotation {
    explicit Annotation(std::span<const std::uint32_t> row)
        : state(id_at<StateId>(row[0])), conflict(row[1]), contributions(row.subspan(2)) {}

    StateId state;
    std::uint32_t conflict;
    Contributions contributions;
  };

  /// Asks `contributes` about each reduction at most once, in order.
  template <class Contributes>
  [[nodiscard]] int resolve(const LrConflict& conflict, Contributes contributes) const;
  [[nodiscard]] bool is_split_stable(const LrConflict& conflict, Contributions contributions);
  /// Appends to `building_` how any of these items of the state can come to have the token.
  void add_contribution(StateId state, SymbolId token, Items items);
  void keep_if_useful();
  void annotate_predecessor(Id annotation, StateId predecessor);

  const Grammar& grammar_;
  const Automaton& automaton_;
  const ItemLookaheads& lookaheads_;
  std::vector<LrConflict> conflicts_;
  SetPool pool_;
  Closure closure_;
  ClosureLookaheadFinder finder_;
  IdVector<StateId, std::optional<ClosureLookaheads>> closures_;
  /// Each is a state, a conflict's number, and its contributions.
  Interner<Id, std::uint32_t> annotations_;
  std::vector<std::uint32_t> building_;
  std::vector<ItemId> items_;
  std::vector<bool> is_certain_;
  std::vector<std::size_t> uncertain_;
  Jagged<StateId, Id> by_state_;
};

}  // namespace parsegen
