#pragma once

#include "grading/answer_key.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

struct Mistake {
  /// As the sheet names them.
  std::string row;
  std::string column;
  std::string given;
  std::string expected;
  std::string reason;
};

struct SheetRow {
  /// The name of its symbol, or the sheet's own name for its state.
  std::string label;
  /// By the key's columns.
  EntryRow cells;
  std::map<std::size_t, std::string> typed;
  /// In columns that earn no marks.
  std::vector<Mistake> side_mistakes;
};

/// Finds the delimiter, the header and the column that names the rows. Throws a `Failure` if no row
/// is a header for this key, and warns of rows and columns that it cannot place.
[[nodiscard]] std::vector<SheetRow> read_sheet(const Grammar& grammar, const AnswerKey& key,
                                               const Source& source, Diagnostics& diagnostics);

}  // namespace parsegen
