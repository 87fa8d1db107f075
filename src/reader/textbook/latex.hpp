#pragma once

#include "reader/look_alikes.hpp"

namespace parsegen::textbook {

/// Turns pasted LaTeX into the text that it would print. Any other text comes back unchanged.
[[nodiscard]] MappedText without_latex(MappedText mapped);

}  // namespace parsegen::textbook
