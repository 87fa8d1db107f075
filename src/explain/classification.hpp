#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

struct MethodVerdict {
  Method method;
  /// Without the help of precedence declarations.
  bool fits = true;
  /// The first reason why not, or a remark on a fit.
  std::string reason;
  /// Whether the declared precedence settles every conflict.
  bool settled = false;
};

[[nodiscard]] std::vector<MethodVerdict> method_verdicts(const Grammar& grammar,
                                                         std::span<const Method> methods,
                                                         const Limits& limits);

}  // namespace parsegen
