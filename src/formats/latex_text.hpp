#pragma once

#include <string>
#include <string_view>

// Text for pdfLaTeX without any package. A character that its fonts lack is written as its number.

namespace parsegen {

/// About how wide the text is set, in typewriter characters.
[[nodiscard]] std::size_t latex_width(std::string_view text);

// In these two, a word that is wider than `room` may break between any two characters.

/// For use where the typewriter font is on, since only that has every ASCII character.
[[nodiscard]] std::string latex_code(std::string_view text, std::size_t room);

/// For use in any font. What stands between backticks is set as code.
[[nodiscard]] std::string latex_prose(std::string_view text, std::size_t room);

}  // namespace parsegen
