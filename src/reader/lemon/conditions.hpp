#pragma once

#include <string>
#include <string_view>

#include "support/diagnostics.hpp"

namespace parsegen::lemon {

/// The text with blanks for the lines `%if`, `%ifdef`, `%ifndef`, `%else` and `%endif`, and for
/// what they leave out when no macro is defined. Places stay as they are.
[[nodiscard]] std::string without_conditions(std::string_view text, Diagnostics& diagnostics);

}  // namespace parsegen::lemon
