#pragma once

#include "reader/look_alikes.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Keeps only what is inside code fences, if there are any, and unwraps lines in backticks.
[[nodiscard]] MappedText without_markdown(MappedText mapped, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
