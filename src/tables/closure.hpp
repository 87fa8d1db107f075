#pragma once

#include <span>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsegen {

using Items = std::span<const ItemId>;

/// The closure of one LR(0) kernel at a time, and where its items lead. Everything is in textbook
/// order: the kernel, then items as they are added, and symbols as they first follow a dot.
class Closure {
 public:
  explicit Closure(const Grammar& grammar);

  /// Unless `adds_items`, all results are those of the kernel alone.
  void compute(Items kernel, bool adds_items = true);

  /// The nonterminals whose rules the closure adds.
  [[nodiscard]] Symbols nonterminals() const { return nonterminals_; }
  /// The items that the closure adds.
  [[nodiscard]] std::vector<ItemId> added_items() const;
  [[nodiscard]] Symbols successor_symbols() const { return {symbols_.data(), symbol_count_}; }
  /// The kernel of GOTO on one of those symbols.
  [[nodiscard]] Items successor_kernel(SymbolId symbol) const {
    return {moved_.data() + buckets_[symbol].start, buckets_[symbol].size};
  }
  /// The rules that are complete, by number.
  [[nodiscard]] std::span<const RuleId> reductions() const { return reductions_; }
  [[nodiscard]] bool accepts() const { return accepts_; }

 private:
  /// The part of `moved_` for one symbol.
  struct Bucket {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };
  /// A rule's first item, and the symbol after its dot.
  struct Opening {
    ItemId item;
    SymbolId symbol;
  };

  [[nodiscard]] bool has_room(SymbolId symbol) const;
  void take(ItemId item, SymbolId next);

  const Grammar& grammar_;
  /// Each nonterminal's first items, side by side, since most of the time goes into walking them.
  Jagged<SymbolId, Opening> openings_;
  IdVector<SymbolId, Bucket> buckets_;
  std::vector<ItemId> moved_;
  std::vector<SymbolId> symbols_;
  std::size_t symbol_count_ = 0;
  std::vector<SymbolId> nonterminals_;
  std::vector<RuleId> reductions_;
  bool accepts_ = false;
};

/// The kernel of state 0.
[[nodiscard]] std::vector<ItemId> start_kernel(const Grammar& grammar);

}  // namespace parsegen
