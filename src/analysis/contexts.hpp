#pragma once

#include <functional>

#include "analysis/shortest.hpp"

namespace parsegen {

/// Where each symbol stands in the rules that some sentence can use.
[[nodiscard]] Jagged<SymbolId, ItemId> useful_occurrences(const Grammar& grammar);

/// For each nonterminal, the cheapest way to reach it from a start symbol.
struct Contexts {
  /// The summed weights of the symbols around it; `ShortestStrings::endless` if it is out of reach.
  IdVector<SymbolId, std::uint32_t> cost;
  /// The item that has it after the dot on that way; `none` for a start symbol.
  IdVector<SymbolId, ItemId> parent;
};

[[nodiscard]] Contexts cheapest_contexts(const Grammar& grammar, Symbols starts,
                                         const std::function<std::uint32_t(SymbolId)>& weight);

}  // namespace parsegen
