#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "formats/picture.hpp"
#include "tables/automaton.hpp"

namespace parsegen {

/// The NFA whose states are a grammar's items, and the LR(0) automaton as its subset construction.
class NfaView {
 public:
  NfaView(const Grammar& grammar, const Automaton& automaton, const Limits& limits);

  void show(Document& document) const;
  void write(JsonWriter& json) const;
  [[nodiscard]] Picture picture() const;

 private:
  /// The state that the symbol after the dot leads to, or `none`.
  [[nodiscard]] std::uint32_t move(ItemId item) const;
  [[nodiscard]] std::vector<std::uint32_t> empty_moves(ItemId item) const;

  const Grammar& grammar_;
  const Automaton& automaton_;
  /// The NFA's states: the items that some DFA state holds.
  std::vector<ItemId> items_;
  IdVector<ItemId, std::uint32_t> numbers_;
  Jagged<StateId, std::uint32_t> subsets_;
};

}  // namespace parsegen
