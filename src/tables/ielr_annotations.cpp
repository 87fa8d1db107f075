#include "tables/ielr_annotations.hpp"

#include "tables/conflicts.hpp"
#include "tables/other_rankings.hpp"

// IELR(1): annotating states
//
// Idea. In an LR(1) state, a reduction takes part in a conflict on a token only if its item has
// that lookahead. Seen from the conflict's state, or from one on the way there, the reduction does
// so always, never, or just if one of certain kernel items has the token. An annotation records
// that for each reduction. It is carried back to each predecessor, by moving the dots of those
// items back, until the winner no longer depends on the kernel: the annotation is then
// split-stable, and dropped.
//
// Invariant. An annotation has one contribution for each reduction of its conflict, in their order.
// Kernel positions are sorted and have no repeats, so equal annotations are stored once, and the
// walk back ends even around a loop. A shift needs no entry, since no lookahead can remove it.
//
// Example. In `S → a A d | a B e | b A e | b B d` with `A → c` and `B → c`, take the conflict on
// `d` in {A → c •, B → c •}. Each reduction contributes if its own item has `d`. In the state after
// `a`, that by A always contributes and that by B never, so nothing is kept there.
//
// Source. Phases 1 and 2 of Denny and Malloy (2010). They first tabulate `always_follows` and
// `follow_kernel_items` for every goto. Here both come from the closure of a state, and only for
// the states that an annotation reaches. And with a rule `E → E + E`, every item of E has `+` in
// every LR(1) state. So a reduction to E contributes always, which they find only by walking back.
#include "support/assert.hpp"

namespace parsegen {
namespace {

/// How one reduction comes into a conflict. With no positions and not always, it never does.
struct Contribution {
  /// Stands in place of the count of positions.
  static constexpr std::uint32_t always = UINT32_MAX;

  bool is_always;
  /// The kernel items of which one has to have the conflict's token.
  std::span<const std::uint32_t> positions;
};

Contribution take_contribution(std::span<const std::uint32_t>& rest) {
  PARSEGEN_AUDIT(!rest.empty());
  const bool is_always = rest.front() == Contribution::always;
  const auto positions = rest.subspan(1, is_always ? 0 : rest.front());
  rest = rest.subspan(1 + positions.size());
  return {is_always, positions};
}

}  // namespace

IelrAnnotations::IelrAnnotations(const Grammar& grammar, const Automaton& automaton,
                                 const ItemLookaheads& lookaheads,
                                 std::vector<LrConflict> conflicts)
    : grammar_(grammar),
      automaton_(automaton),
      lookaheads_(lookaheads),
      conflicts_(std::move(conflicts)),
      closure_(grammar),
      finder_(grammar, pool_),
      closures_(automaton.size()) {
  IdVector<SymbolId, SetId> own_followers(grammar.symbol_count(), none<SetId>);
  for (std::size_t number = 0; number < conflicts_.size(); ++number) {
    const LrConflict& conflict = conflicts_[number];
    building_ = {index(conflict.state), index(number)};
    for (const RuleId rule : conflict.rules) {
      SetId& followers = own_followers[grammar.head(rule)];
      if (followers == none<SetId>) followers = finder_.own_followers(grammar.head(rule));
      if (has(pool_[followers], conflict.token)) {
        building_.push_back(Contribution::always);
      } else {
        add_contribution(conflict.state, conflict.token, std::array{grammar.last_item(rule)});
      }
    }
    keep_if_useful();
  }
  const Jagged<StateId, StateId> predecessors =
      annotations_.size() == 0 ? Jagged<StateId, StateId>{} : predecessors_of(automaton);
  std::vector<std::pair<StateId, Id>> owners;
  // New annotations join the end of the list, which so serves as the queue.
  for (std::size_t next = 0; next < annotations_.size(); ++next) {
    const auto annotation = id_at<Id>(next);
    const StateId state = Annotation(annotations_[annotation]).state;
    owners.emplace_back(state, annotation);
    for (const StateId predecessor : predecessors[state])
      annotate_predecessor(annotation, predecessor);
  }
  by_state_ = Jagged<StateId, Id>::grouped(automaton.size(), owners);
}

IelrAnnotations::Origin IelrAnnotations::origin_of(StateId state, ItemId item) {
  const Items kernel = automaton_.kernel(state);
  if (const auto found = std::find(kernel.begin(), kernel.end(), item); found != kernel.end())
    return {index(found - kernel.begin())};
  std::optional<ClosureLookaheads>& closure = closures_[state];
  if (!closure) {
    closure_.compute(kernel);
    closure = finder_.find(kernel, closure_);
    // Nothing leads to state 0, so what its kernel passes on is always `$`.
    for (std::size_t row = 0; state == StateId{0} && row < closure->nonterminals.size(); ++row) {
      if (closure->inherited[row] == SetPool::empty) continue;
      closure->always[row] =
          pool_.united(closure->always[row], pool_.singleton(grammar_.end_marker()));
    }
  }
  const std::size_t row = closure->row_of(grammar_.head_of(item));
  PARSEGEN_ASSERT(grammar_.dot_of(item) == 0 && row < closure->nonterminals.size());
  return {none<std::uint32_t>, pool_[closure->always[row]], pool_[closure->inherited[row]]};
}

void IelrAnnotations::add_contribution(StateId state, SymbolId token, Items items) {
  const std::size_t count_at = building_.size();
  building_.push_back(0);
  const auto add = [&](std::uint32_t position) {
    // No split gives an item a lookahead that it lacks in LALR(1).
    if (has(lookaheads_.of_kernel(state, position), token)) building_.push_back(position);
  };
  for (const ItemId item : items) {
    const Origin origin = origin_of(state, item);
    if (origin.is_in_kernel()) {
      add(origin.position);
    } else if (has(origin.always, token)) {
      building_.resize(count_at + 1);
      building_.back() = Contribution::always;
      return;
    }
    for_each_member<std::uint32_t>(origin.inherited, add);
  }
  const auto positions = building_.begin() + static_cast<std::ptrdiff_t>(count_at + 1);
  std::sort(positions, building_.end());
  building_.erase(std::unique(positions, building_.end()), building_.end());
  building_[count_at] = index(building_.size() - count_at - 1);
}

void IelrAnnotations::annotate_predecessor(Id annotation, StateId predecessor) {
  const Annotation source(annotations_[annotation]);
  const Items kernel = automaton_.kernel(source.state);
  building_ = {index(predecessor), source.conflict};
  for (Contributions rest = source.contributions; !rest.empty();) {
    const Contribution contribution = take_contribution(rest);
    if (contribution.is_always) {
      building_.push_back(Contribution::always);
      continue;
    }
    items_.clear();
    for (const std::uint32_t position : contribution.positions)
      items_.push_back(item_before(kernel[position]));
    add_contribution(predecessor, conflicts_[source.conflict].token, items_);
  }
  keep_if_useful();
}

void IelrAnnotations::keep_if_useful() {
  const Annotation built(building_);
  if (!is_split_stable(conflicts_[built.conflict], built.contributions))
    annotations_.intern(building_);
}

/// The action that the table would take, by the rules of `find_conflicts`.
template <class Contributes>
int IelrAnnotations::resolve(const LrConflict& conflict, Contributes contributes) const {
  if (grammar_.settings().ranking != Ranking::yacc) {
    LrConflict cell{conflict.state, conflict.token, conflict.shifts};
    for (std::size_t i = 0; i < conflict.rules.size(); ++i) {
      if (contributes(i)) cell.rules.push_back(conflict.rules[i]);
    }
    std::vector<Settlement> settled;
    if (!settle_as_other_tool(grammar_, cell, settled)) return error;
    if (cell.shifts || cell.rules.empty()) return cell.shifts ? shift : nobody;
    return static_cast<int>(std::find(conflict.rules.begin(), conflict.rules.end(), cell.rules[0]) -
                            conflict.rules.begin());
  }
  bool shifts = conflict.shifts;
  int first = nobody;
  for (std::size_t i = 0; i < conflict.rules.size(); ++i) {
    if (!contributes(i)) continue;
    const auto outcome = shifts ? compare_precedence(grammar_.precedence(conflict.rules[i]),
                                                     grammar_.symbol(conflict.token).precedence)
                                : std::nullopt;
    if (outcome == Outcome::error) return error;
    if (outcome == Outcome::reduce) shifts = false;
    if (outcome != Outcome::shift && first == nobody) first = static_cast<int>(i);
  }
  return shifts ? shift : first;
}

/// Whether the same action wins whichever of the uncertain reductions contribute. If so when none,
/// each one and each two of them do, then always: an outcome takes at most one reduction to remove
/// the shift and one to come first.
bool IelrAnnotations::is_split_stable(const LrConflict& conflict, Contributions contributions) {
  is_certain_.clear();
  uncertain_.clear();
  for (std::size_t reduction = 0; !contributions.empty(); ++reduction) {
    const Contribution contribution = take_contribution(contributions);
    is_certain_.push_back(contribution.is_always);
    if (!contribution.positions.empty()) uncertain_.push_back(reduction);
  }
  PARSEGEN_ASSERT(is_certain_.size() == conflict.rules.size());
  // That argument is for Yacc's rules. Keeping an annotation is never wrong.
  if (grammar_.settings().ranking != Ranking::yacc && uncertain_.size() > 2) return false;
  const int winner = resolve(conflict, [&](std::size_t i) { return is_certain_[i]; });
  for (std::size_t one = 0; one < uncertain_.size(); ++one) {
    for (std::size_t other = one; other < uncertain_.size(); ++other) {
      const int found = resolve(conflict, [&](std::size_t i) {
        return is_certain_[i] || i == uncertain_[one] || i == uncertain_[other];
      });
      if (found != winner) return false;
    }
  }
  return true;
}

int IelrAnnotations::winner(Id annotation, const BitMatrix& lookaheads) const {
  const Annotation parts(annotations_[annotation]);
  const LrConflict& conflict = conflicts_[parts.conflict];
  const auto has_token = [&](std::uint32_t position) {
    return has(lookaheads[position], conflict.token);
  };
  Contributions rest = parts.contributions;
  return resolve(conflict, [&](std::size_t) {
    const auto [is_always, positions] = take_contribution(rest);
    return is_always || std::any_of(positions.begin(), positions.end(), has_token);
  });
}

BitMatrix IelrAnnotations::filter(StateId state) const {
  BitMatrix tokens(automaton_.kernel(state).size(), grammar_.terminal_count());
  for (const Id annotation : of(state)) {
    const Annotation parts(annotations_[annotation]);
    for (Contributions rest = parts.contributions; !rest.empty();) {
      const Contribution contribution = take_contribution(rest);
      for (const std::uint32_t position : contribution.positions)
        insert(tokens[position], conflicts_[parts.conflict].token);
    }
  }
  return tokens;
}

}  // namespace parsegen
