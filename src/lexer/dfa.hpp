#pragma once

#include "lexer/nfa.hpp"

namespace parsegen {

struct Dfa {
  static constexpr Node dead = 0;
  static constexpr Node start = 1;
  static constexpr std::uint32_t no_match = UINT32_MAX;

  /// Units that no move tells apart share a column. Column `i` is for those from `bounds[i]` up to,
  /// but not including, `bounds[i + 1]`.
  std::vector<char32_t> bounds;
  /// A row for each state.
  std::vector<Node> targets;
  /// For each state, what has been matched on reaching it.
  std::vector<std::uint32_t> matches;

  [[nodiscard]] std::size_t size() const { return matches.size(); }
  [[nodiscard]] std::size_t columns() const { return bounds.size() - 1; }
  [[nodiscard]] std::size_t column_of(char32_t unit) const {
    return static_cast<std::size_t>(std::upper_bound(bounds.begin(), bounds.end(), unit) -
                                    bounds.begin() - 1);
  }
  [[nodiscard]] Node target(Node state, std::size_t column) const {
    return targets[state * columns() + column];
  }
};

/// The subset construction. A state matches the first of the patterns that end in it.
[[nodiscard]] Dfa determinised(const Nfa& nfa, const Limits& limits);

/// Hopcroft (1971). States are numbered breadth first. The automaton must match something.
[[nodiscard]] Dfa minimised(const Dfa& dfa);

}  // namespace parsegen
