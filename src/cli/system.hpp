#pragma once

#include "formats/style.hpp"
#include "support/limits.hpp"

// What the program asks of the terminal and the operating system.

namespace parsegen::cli {

enum class Stream { input = 0, output = 1, error = 2 };

[[nodiscard]] bool is_terminal(Stream stream);
/// Colour on a terminal unless `NO_COLOR` is set; the width of the terminal, or `COLUMNS`.
[[nodiscard]] Style style_of(Stream stream);

/// Rewrites one line of the terminal with the number of states built; 0 clears it.
void show_progress(std::size_t states);

/// Makes allocations past the limit throw `std::bad_alloc`, and a write past a quota fail.
void restrain_process(const Limit& megabytes);

}  // namespace parsegen::cli
