#pragma once

#include "analysis/chomsky.hpp"
#include "explain/classification.hpp"
#include "formats/document.hpp"
#include "formats/json_writer.hpp"

namespace parsegen {

struct ClassificationView {
  ChomskyType type;
  /// Empty if the grammar is not context-free.
  std::vector<MethodVerdict> verdicts;

  void show(Document& document) const;
  void write(JsonWriter& json) const;
};

}  // namespace parsegen
