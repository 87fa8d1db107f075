#pragma once

#include <optional>

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "formats/picture.hpp"
#include "tables/lalr.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// The item sets of an LR automaton, ready to show.
class StatesView {
 public:
  StatesView(const Grammar& grammar, const LrTable& table, const Limits& limits);

  void show(Document& document) const;
  void write(JsonWriter& json) const;
  [[nodiscard]] Picture picture() const;

  /// The items that the closure adds.
  [[nodiscard]] std::vector<ItemId> added_items(StateId state) const;
  /// The item, and its lookaheads if the method has them.
  [[nodiscard]] std::string item_line(StateId state, ItemId item) const;

 private:
  /// For LALR(1), the canonical states behind each state, unless they are too many to list.
  [[nodiscard]] std::optional<Jagged<StateId, StateId>> merges() const;
  [[nodiscard]] Table listing(StateId state) const;
  void write_items(JsonWriter& json, StateId state, Items items) const;

  const Grammar& grammar_;
  const LrTable& table_;
  const Automaton& automaton_;
  const Limits& limits_;
  /// Only for the methods whose items have lookaheads.
  std::optional<ItemLookaheads> lookaheads_;
  mutable Closure closure_;
};

}  // namespace parsegen
