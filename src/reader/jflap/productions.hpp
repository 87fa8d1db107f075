#pragma once

#include <string>
#include <vector>

#include "support/diagnostics.hpp"
#include "support/limits.hpp"

namespace parsegen::jflap {

/// The text of a `<left>` or a `<right>`, with its references replaced.
struct Side {
  std::string text;
  Span place;
};

struct Production {
  Side left;
  Side right;
};

/// The productions in a `.jff` file, without the blank ones. Throws a `Failure` unless it is
/// well-formed XML that holds a grammar.
[[nodiscard]] std::vector<Production> productions_in(std::string_view text, const Limits& limits);

}  // namespace parsegen::jflap
