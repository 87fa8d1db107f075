#include "tables/ielr_annotations.hpp"

#include "tables/conflicts.hpp"

namespace parsegen {
namespace {

constexpr std::size_t header_size = 2;

/// Calls `visit` with each reduction's position, whether it always contributes, and its kernel
/// positions.
template <class Visit>
void for_each_contribution(std::span<const std::uint32_t> rest, Visit visit) {
  for (std::size_t reduction = 0; !rest.empty(); ++reduction) {
    const bool is_always = rest.front() == UINT32_MAX;
    const auto positions = rest.subspan(1, is_always ? 0 : rest.front());
    visit(reduction, is_always, positions);
    rest = rest.subspan(1 + positions.size());
  }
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
  for (std::size_t number = 0; number < conflicts_.size(); ++number) {
    const LrConflict& conflict = conflicts_[number];
    building_ = {index(conflict.state), index(number)};
    for (const RuleId rule : conflict.rules)
      add_contribution(conflict.state, conflict.token, std::array{grammar.last_item(rule)});
    keep_if_useful();
  }
  const Jagged<StateId, StateId> predecessors =
      annotations_.size() == 0 ? Jagged<StateId, StateId>{} : predecessors_of(automaton);
  std::vector<std::pair<StateId, Id>> owners;
  for (std::size_t next = 0; next < annotations_.size(); ++next) {
    const auto annotation = id_at<Id>(next);
    const auto state = id_at<StateId>(annotations_[annotation].front());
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
      if (!is_empty(closure->inherited(row))) insert(closure->sets[row], grammar_.end_marker());
    }
  }
  const std::size_t row = closure->row_of(grammar_.head_of(item));
  return {none<std::uint32_t>, closure->always(row), closure->inherited(row)};
}

void IelrAnnotations::add_contribution(StateId state, SymbolId token, Items items) {
  const std::size_t count_at = building_.size();
  building_.push_back(0);
  const auto add = [&](std::uint32_t position) {
    if (has(lookaheads_.of_kernel(state, position), token)) building_.push_back(position);
  };
  for (const ItemId item : items) {
    const Origin origin = origin_of(state, item);
    if (origin.position != none<std::uint32_t>) {
      add(origin.position);
    } else if (has(origin.always, token)) {
      building_.resize(count_at + 1);
      building_.back() = always;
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
  const std::span<const std::uint32_t> source = annotations_[annotation];
  const Items kernel = automaton_.kernel(id_at<StateId>(source[0]));
  building_ = {index(predecessor), source[1]};
  for_each_contribution(source.subspan(header_size),
                        [&](std::size_t, bool is_always, Contributions positions) {
                          if (is_always) return building_.push_back(always);
                          items_.clear();
                          for (const std::uint32_t position : positions)
                            items_.push_back(item_before(kernel[position]));
                          add_contribution(predecessor, conflicts_[source[1]].token, items_);
                        });
  keep_if_useful();
}

void IelrAnnotations::keep_if_useful() {
  if (!is_split_stable(conflicts_[building_[1]], std::span(building_).subspan(header_size)))
    annotations_.intern(building_);
}

/// The action that the table would take, by the rules of `find_conflicts`.
template <class Contributes>
int IelrAnnotations::resolve(const LrConflict& conflict, Contributes contributes) const {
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
  for_each_contribution(contributions,
                        [&](std::size_t reduction, bool is_always, Contributions positions) {
                          is_certain_.push_back(is_always);
                          if (!positions.empty()) uncertain_.push_back(reduction);
                        });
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
  const LrConflict& conflict = conflicts_[annotations_[annotation][1]];
  Contributions rest = annotations_[annotation].subspan(header_size);
  return resolve(conflict, [&](std::size_t) {
    const bool is_always = rest.front() == always;
    const Contributions positions = rest.subspan(1, is_always ? 0 : rest.front());
    rest = rest.subspan(1 + positions.size());
    return is_always ||
           std::any_of(positions.begin(), positions.end(), [&](std::uint32_t position) {
             return has(lookaheads[position], conflict.token);
           });
  });
}

BitMatrix IelrAnnotations::filter(StateId state) const {
  BitMatrix tokens(automaton_.kernel(state).size(), grammar_.terminal_count());
  for (const Id annotation : of(state)) {
    for_each_contribution(annotations_[annotation].subspan(header_size),
                          [&](std::size_t, bool, Contributions positions) {
                            for (const std::uint32_t position : positions)
                              insert(tokens[position],
                                     conflicts_[annotations_[annotation][1]].token);
                          });
  }
  return tokens;
}

}  // namespace parsegen
