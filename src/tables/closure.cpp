#include "tables/closure.hpp"

#include <utility>

// CLOSURE and GOTO in one pass
//
// Idea. Each item that is met is dropped, with its dot moved on, into the bucket of the symbol
// after its dot. The buckets are then the kernels of the successors. The first item in a
// nonterminal's bucket also queues that nonterminal's rules, so no set of items is ever searched.
//
// Invariant. No item is met twice, so a bucket never needs more room than its symbol has
// occurrences in the grammar, and all buckets can lie at fixed places in one array.
//
// Example. With `E → E + T | T` and `T → id`, the kernel `S → • E` queues E, and E's rules queue T.
// The buckets are {S → E •, E → E • + T}, {E → T •} and {T → id •}.
//
// Source. The functions are those of Aho, Lam, Sethi and Ullman, "Compilers" (second edition,
// section 4.6). The book repeats until nothing changes, and calls GOTO once for each symbol.
#include "support/assert.hpp"

namespace parsegen {

Closure::Closure(const Grammar& grammar)
    : grammar_(grammar),
      buckets_(grammar.symbol_count()),
      moved_(grammar.item_count()),
      symbols_(grammar.symbol_count()) {
  for (const RuleId rule : grammar.all_rules()) {
    for (const SymbolId symbol : grammar.body(rule)) ++buckets_[symbol].size;
  }
  std::uint32_t start = 0;
  for (const SymbolId symbol : buckets_.ids()) {
    buckets_[symbol].start = start;
    start += std::exchange(buckets_[symbol].size, 0);
    for (const RuleId rule : grammar.rules_of(symbol)) {
      openings_.push({grammar.first_item(rule), grammar.after_dot(grammar.first_item(rule))});
    }
    openings_.end_row();
  }
}

bool Closure::has_room(SymbolId symbol) const {
  const SymbolId next = offset(symbol, 1);
  const std::size_t end = buckets_.ids().contains(next) ? buckets_[next].start : moved_.size();
  return buckets_[symbol].start + buckets_[symbol].size < end;
}

inline void Closure::take(ItemId item, SymbolId next) {
  if (next == none<SymbolId>) return reductions_.push_back(grammar_.rule_of(item));
  PARSEGEN_AUDIT(has_room(next));
  Bucket& bucket = buckets_[next];
  if (bucket.size == 0) {
    symbols_[symbol_count_++] = next;
    if (!grammar_.is_terminal(next)) nonterminals_.push_back(next);
  }
  moved_[bucket.start + bucket.size++] = offset(item, 1);
}

void Closure::compute(Items kernel, bool adds_items) {
  for (const SymbolId symbol : successor_symbols()) buckets_[symbol].size = 0;
  symbol_count_ = 0;
  nonterminals_.clear();
  reductions_.clear();
  accepts_ = false;
  for (const ItemId item : kernel) {
    if (grammar_.is_accepting(item)) {
      accepts_ = true;
    } else {
      take(item, grammar_.after_dot(item));
    }
  }

  for (std::size_t next = 0; adds_items && next < nonterminals_.size(); ++next) {
    for (const Opening& opening : openings_[nonterminals_[next]])
      take(opening.item, opening.symbol);
  }
  std::sort(reductions_.begin(), reductions_.end());
}

std::vector<ItemId> Closure::added_items() const {
  std::vector<ItemId> items;
  for (const SymbolId nonterminal : nonterminals_) {
    for (const Opening& opening : openings_[nonterminal]) items.push_back(opening.item);
  }
  return items;
}

std::vector<ItemId> start_kernel(const Grammar& grammar) {
  std::vector<ItemId> kernel;
  for (const RuleId rule : grammar.start_rules()) kernel.push_back(grammar.first_item(rule));
  return kernel;
}

}  // namespace parsegen
