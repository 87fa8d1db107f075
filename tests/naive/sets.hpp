#pragma once

#include <map>
#include <set>

#include "grammar/grammar.hpp"
#include "support/sparse_bits.hpp"

namespace parsegen::naive {

using SymbolSet = std::set<SymbolId>;

/// Stands for ε in a FIRST set.
inline constexpr SymbolId epsilon = none<SymbolId>;

/// FIRST and FOLLOW by the textbook's passes, repeated until nothing changes.
struct Sets {
  explicit Sets(const Grammar& grammar);
  [[nodiscard]] SymbolSet first_of(Symbols symbols) const;

  std::map<SymbolId, SymbolSet> first;
  std::map<SymbolId, SymbolSet> follow;
};

[[nodiscard]] SymbolSet set_of(SparseBits bits);

}  // namespace parsegen::naive
