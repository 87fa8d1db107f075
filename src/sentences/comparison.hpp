#pragma once

#include <optional>

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

struct Comparison {
  struct Witness {
    /// 0 or 1: the grammar that has the sentence. The ids here are that grammar's.
    std::size_t side;
    Body sentence;
    std::vector<RuleId> derivation;
  };

  std::optional<Witness> witness;
  /// Every string up to this length was compared.
  std::size_t length = 0;
  /// How many longer sentences of each grammar were tried on the other, and the longest of them.
  std::size_t sampled = 0;
  std::size_t longest_sampled = 0;
};

/// Looks for a sentence of only one grammar. Terminals correspond by spelling, and precedence is
/// ignored. Without a `length`, it compares as many lengths as a fixed budget of steps allows.
[[nodiscard]] Comparison compare_grammars(const std::array<const Grammar*, 2>& grammars,
                                          std::optional<std::size_t> length, const Limits& limits);

}  // namespace parsegen
