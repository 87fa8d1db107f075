#pragma once

#include <string>
#include <string_view>

namespace parsegen {

/// Resolves the backslash escapes of C. A backslash that starts none stays as it is.
[[nodiscard]] std::string unescaped(std::string_view text);

}  // namespace parsegen
