#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace parsegen {

inline constexpr char32_t replacement_character = 0xFFFD;

struct CodePoint {
  char32_t value = 0;
  /// Bytes taken: 0 at the end of the text, and 1 for a byte that is not valid UTF-8.
  std::size_t length = 0;

  [[nodiscard]] bool is_valid() const { return value != replacement_character || length != 1; }
};

[[nodiscard]] CodePoint code_point_at(std::string_view text, std::size_t position);
void append_utf8(std::string& text, char32_t value);

[[nodiscard]] constexpr bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}
[[nodiscard]] bool is_ascii(std::string_view text);
[[nodiscard]] bool is_valid_utf8(std::string_view text);
[[nodiscard]] std::size_t count_code_points(std::string_view text);

/// A letter, digit, accent or underscore, in any script.
[[nodiscard]] bool is_word_character(char32_t value);

/// Terminal columns taken: two for a wide character, none for an accent.
[[nodiscard]] std::size_t display_width(std::string_view text);
[[nodiscard]] std::string_view prefix_of_width(std::string_view text, std::size_t width);

/// Normalisation form C, in which `é` and `e` with a combining accent are the same text.
[[nodiscard]] std::string composed(std::string_view text);

}  // namespace parsegen
