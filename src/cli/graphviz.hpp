#pragma once

#include <string>
#include <string_view>

#include "cli/memory_limit.hpp"

namespace parsegen::cli {

/// The SVG that Graphviz's `dot` makes of a graph. Throws a `Failure` if that is missing or fails.
[[nodiscard]] std::string run_graphviz(std::string_view graph, const MemoryLimit& memory);

}  // namespace parsegen::cli
