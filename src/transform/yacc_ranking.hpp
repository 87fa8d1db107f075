#pragma once

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

struct Reranked {
  Grammar grammar;
  /// The cells of the LALR(1) table that no longer hold the same actions.
  std::size_t changed_cells = 0;
};

/// A CUP or Lemon grammar with its precedence restated for Yacc's rules, as far as they allow.
[[nodiscard]] Reranked with_yacc_ranking(const Grammar& grammar, const Limits& limits);

}  // namespace parsegen
