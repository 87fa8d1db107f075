#pragma once

#include "explain/explanation.hpp"
#include "formats/document.hpp"
#include "formats/json_writer.hpp"

namespace parsegen {

/// An LL(1) table with its conflicts, ready to show.
struct LlTableView {
  const Grammar& grammar;
  const LlTable& table;
  /// Whether to mark the cells where panic mode synchronises.
  bool with_synch = false;
  Explanations explanations;

  void show(Document& document) const;
  /// Without the title and the conflicts.
  void show_cells(Document& document) const;
  void write(JsonWriter& json) const;
};

/// The members of a conflict's object.
void write_conflict(JsonWriter& json, const Grammar& grammar, const LlTable& table,
                    const LlConflict& conflict);

}  // namespace parsegen
