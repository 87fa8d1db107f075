#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "transform/steps.hpp"

namespace parsegen {

/// A transformed grammar. Its steps are comments, so that the text still reads back.
struct TransformView {
  const Grammar& grammar;
  const RewriteContext& context;
  bool ascii;

  void show(Document& document) const;
  void write(JsonWriter& json) const;
};

}  // namespace parsegen
