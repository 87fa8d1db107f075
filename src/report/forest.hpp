#pragma once

#include <string>
#include <vector>

#include "explain/sketch.hpp"
#include "parsing/result.hpp"

namespace parsegen::report {

/// Trees to draw, whose nodes may appear one step after another.
struct Forest {
  struct Branch {
    std::string label;
    bool is_terminal = false;
    /// The first step at which it is there.
    std::size_t since = 0;
    bool is_decision = false;
    std::vector<std::size_t> children;
  };
  std::vector<Branch> branches;
  std::vector<std::size_t> roots;
};

/// With the conflict's dot among the leaves, and its node marked.
[[nodiscard]] Forest forest_of(const Grammar& grammar, const Illustration& illustration);

/// What the first steps of a table-driven parse build.
[[nodiscard]] Forest forest_of(const Grammar& grammar, const ParseResult& result,
                               std::size_t steps);

/// An `svg` element. Nodes and edges carry their step as `data-since`.
[[nodiscard]] std::string forest_svg(const Forest& forest, std::string_view description);

}  // namespace parsegen::report
