#pragma once

#include <string>
#include <string_view>

// Text for pdfLaTeX without any package. A character that its fonts lack is written as its number.

namespace parsegen {

/// For use where the typewriter font is on, since only that has every ASCII character.
[[nodiscard]] std::string latex_code(std::string_view text);

/// For use in any font. What stands between backticks is set as code.
[[nodiscard]] std::string latex_prose(std::string_view text);

}  // namespace parsegen
