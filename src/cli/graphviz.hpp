#pragma once

#include "formats/picture.hpp"
#include "support/limits.hpp"

namespace parsegen::cli {

/// The picture as Graphviz's `dot` lays it out. Throws a `Failure` if that is missing or fails, or
/// would take very long.
[[nodiscard]] std::string svg_text(const Picture& picture, const Style& style,
                                   const Limits& limits);

}  // namespace parsegen::cli
