#pragma once

#include <optional>

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "grading/marks.hpp"

namespace parsegen {

struct MarkedSheet {
  std::string path;
  Source source;
  std::vector<Diagnostic> diagnostics;
  /// Nothing if the sheet could not be read.
  std::optional<Marks> marks;
};

/// A row of marks for each sheet, and then each sheet's mistakes.
struct MarksView {
  /// The end marker's name on the sheets.
  std::string end_marker;
  std::vector<MarkedSheet> sheets;

  void show(Document& document) const;
  void write(JsonWriter& json) const;
};

}  // namespace parsegen
