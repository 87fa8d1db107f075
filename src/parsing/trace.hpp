#pragma once

#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsegen {

enum class StepKind : std::uint8_t {
  shift,
  reduce,
  expand,
  match,
  backtrack,
  skip,
  pop,
  insert,
  replace,
  error,
  accept
};

[[nodiscard]] std::string_view name_of(StepKind kind);

enum class EntryId : std::uint32_t {};

/// Stacks share the entries below their top, so a trace grows linearly with its steps.
struct StackEntry {
  EntryId below = none<EntryId>;
  std::uint32_t depth = 1;
  SymbolId symbol;
  StateId state = none<StateId>;
};

struct Step {
  StepKind kind;
  /// The state shifted to; the rule reduced, expanded or given up; the symbol inserted or popped.
  std::uint32_t operand;
  /// The stack before the step.
  EntryId top;
  /// How many input tokens lie behind.
  std::uint32_t position;
  /// A token that recovery has put before the rest of the input, or `none`.
  SymbolId inserted;
};

struct Trace {
  IdVector<EntryId, StackEntry> entries;
  std::vector<Step> steps;

  /// Bottom first.
  [[nodiscard]] Body stack(EntryId top) const;
};

/// The observer of a parse that only needs the verdict.
struct Unobserved {
  void look_at(std::size_t /*position*/, SymbolId /*inserted*/ = none<SymbolId>) {}
  void step(StepKind /*kind*/, std::uint32_t /*operand*/ = 0) {}
  void pop(std::size_t /*count*/) {}
  void push(SymbolId /*symbol*/, StateId /*state*/ = none<StateId>) {}
};

/// How much of a parse to keep.
enum class Detail { verdict, derivation, trace };

/// The observer that keeps the derivation and the trace. A driver reports a step before it takes
/// it.
class Recorder {
 public:
  explicit Recorder(Detail detail) : detail_(detail) {}

  void look_at(std::size_t position, SymbolId inserted = none<SymbolId>) {
    position_ = index(position);
    inserted_ = inserted;
  }
  void step(StepKind kind, std::uint32_t operand = 0) {
    const bool applies_rule = kind == StepKind::reduce || kind == StepKind::expand;
    if (detail_ != Detail::verdict && applies_rule && operand != index(none<RuleId>))
      derivation.push_back(id_at<RuleId>(operand));
    if (detail_ == Detail::trace) trace.steps.push_back({kind, operand, top, position_, inserted_});
  }
  void pop(std::size_t count) {
    for (; detail_ == Detail::trace && count > 0; --count) top = trace.entries[top].below;
  }
  void push(SymbolId symbol, StateId state = none<StateId>) {
    if (detail_ != Detail::trace) return;
    top = trace.entries.add(
        {top, top == none<EntryId> ? 1 : trace.entries[top].depth + 1, symbol, state});
  }

  std::vector<RuleId> derivation;
  Trace trace;
  EntryId top = none<EntryId>;

 private:
  Detail detail_;
  std::uint32_t position_ = 0;
  SymbolId inserted_ = none<SymbolId>;
};

}  // namespace parsegen
