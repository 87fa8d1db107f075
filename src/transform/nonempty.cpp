#include "transform/nonempty.hpp"

#include "analysis/derivable.hpp"
#include "analysis/sets.hpp"
#include "support/text.hpp"

namespace parsegen {

bool NonemptyTwins::is_nullable(Symbols symbols) const {
  return all_flagged(symbols, nullable_);
}

SymbolId NonemptyTwins::add_nonterminal(SymbolId parent, bool nullable) {
  nullable_.push_back(nullable);
  return rules_.add_nonterminal(parent);
}

SymbolId NonemptyTwins::twin(SymbolId symbol) {
  if (!nullable_[symbol]) return symbol;
  const auto [entry, is_new] = twins_.try_emplace(symbol);
  if (is_new) {
    entry->second = add_nonterminal(symbol, false);
    originals_.push_back(symbol);
  }
  return entry->second;
}

void NonemptyTwins::add_variants(Symbols symbols, Bodies& bodies) {
  const std::size_t corners = left_corners(symbols, nullable_).size();
  for (std::size_t i = 0; i < corners; ++i) {
    const SymbolId first = twin(symbols[i]);
    rules_.reserve(symbols.size() - i);
    bodies.push_back(concatenated({&first, 1}, symbols.subspan(i + 1)));
  }
}

void NonemptyTwins::define_twins() {
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < originals_.size(); ++next) {
    const SymbolId original = originals_[next];
    if (claimed_.contains(original)) continue;
    Bodies bodies;
    for (const Body& body : Bodies(rules_.bodies(original))) add_variants(body, bodies);
    rules_.change({{twin(original), std::move(bodies)}},
                  formatted("{} derives what {} does, except ε.", rules_.text(twin(original)),
                            rules_.text(original)));
  }
}

}  // namespace parsegen
