#pragma once

#include "explain/explanation.hpp"
#include "formats/document.hpp"
#include "formats/json_writer.hpp"

namespace parsegen {

/// An LR table with its conflicts and the cells that precedence settled, ready to show.
struct LrTableView {
  const Grammar& grammar;
  const LrTable& table;
  Explanations explanations;

  void show(Document& document) const;
  /// Without the title and the conflicts.
  void show_cells(Document& document) const;
  void write(JsonWriter& json) const;
};

[[nodiscard]] std::size_t goto_column(const Grammar& grammar, SymbolId nonterminal);

/// The members of a conflict's object.
void write_conflict(JsonWriter& json, const Grammar& grammar, const LrTable& table,
                    const LrConflict& conflict);

}  // namespace parsegen
