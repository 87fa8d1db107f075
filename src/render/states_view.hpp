#pragma once

#include <optional>

#include "render/document.hpp"
#include "render/json_writer.hpp"
#include "tables/lalr.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// The item sets of an LR automaton, ready to show.
class StatesView {
 public:
  StatesView(const Grammar& grammar, const LrTable& table, const Limits& limits);

  void show(Document& document) const;
  void write(JsonWriter& json) const;

 private:
  [[nodiscard]] std::vector<ItemId> added_items(StateId state) const;
  [[nodiscard]] Table listing(StateId state) const;
  void write_items(JsonWriter& json, StateId state, Items items) const;

  const Grammar& grammar_;
  const LrTable& table_;
  const Automaton& automaton_;
  /// Only for the methods whose items have lookaheads.
  std::optional<ItemLookaheads> lookaheads_;
  /// For LALR(1), the canonical states behind each state, unless they are too many to list.
  std::optional<Jagged<StateId, StateId>> merged_;
  mutable Closure closure_;
};

}  // namespace parsegen
