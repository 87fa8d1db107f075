#pragma once

#include "explain/examples.hpp"
#include "tables/ll_table.hpp"

namespace parsegen {

enum class Cause {
  ambiguity,
  precedence,
  dangling_else,
  mid_rule_action,
  weak_method,
  unreachable,
  undecided
};

[[nodiscard]] std::string_view name_of(Cause cause);

struct Explanation {
  Cause cause = Cause::undecided;
  std::optional<Example> example;
  /// The cause as a sentence.
  std::string reason;
};

/// Conflicts that share a cause.
struct Problem {
  /// Positions among the table's conflicts. The first has the example to show.
  std::vector<std::size_t> conflicts;
  /// A change that has been tried, and what it did; or nothing.
  std::string fix;
};

struct Explanations {
  /// Parallel to the table's conflicts.
  std::vector<Explanation> each;
  /// Of the conflicts that were wanted.
  std::vector<Problem> problems;
};

/// Conflicts that are not `wanted` get a derivation for each action, but cost no search.
[[nodiscard]] Explanations explain_conflicts(const Grammar& grammar, const LrTable& table,
                                             const std::vector<bool>& wanted, const Limits& limits);
[[nodiscard]] Explanations explain_conflicts(const Grammar& grammar, const LlTable& table,
                                             const std::vector<bool>& wanted, const Limits& limits);

}  // namespace parsegen
