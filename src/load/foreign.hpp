#pragma once

#include "reader/outline.hpp"

// How to know the files of tools whose formats are not read.

namespace parsegen::foreign {

[[nodiscard]] Sign recognise_antlr(const Outline& file);
[[nodiscard]] Sign recognise_lemon(const Outline& file);

}  // namespace parsegen::foreign
