#pragma once

#include "reader/look_alikes.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Keeps only the code fences that hold rules, or else the text outside them. Unwraps lines in
/// backticks, and drops the stars of bold type.
[[nodiscard]] MappedText without_markdown(MappedText mapped, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
