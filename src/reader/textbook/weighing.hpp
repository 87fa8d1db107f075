#pragma once

#include "reader/textbook/reading.hpp"

namespace parsegen::textbook {

/// The reading that gives the sanest grammar, with a note for each convention that is only likely.
/// If two are equally good, or none is free of errors, its diagnostics have an error.
[[nodiscard]] Reading best_reading(const Source& source, const ReadOptions& options);

}  // namespace parsegen::textbook
