#pragma once

#include "render/document.hpp"
#include "render/json_writer.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// An LR table with its conflicts and the cells that precedence settled, ready to show.
struct LrTableView {
  const Grammar& grammar;
  const LrTable& table;

  void show(Document& document) const;
  void write(JsonWriter& json) const;
};

/// "shift/reduce conflict on `else` in state 7".
[[nodiscard]] std::string conflict_title(const Grammar& grammar, const LrConflict& conflict);
/// A line for each item that asks for one of the cell's actions.
[[nodiscard]] std::vector<std::string> conflict_details(const Grammar& grammar,
                                                        const LrTable& table,
                                                        const LrConflict& conflict);
/// The members of a conflict's object.
void write_conflict(JsonWriter& json, const Grammar& grammar, const LrConflict& conflict);

}  // namespace parsegen
