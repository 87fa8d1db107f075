#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace parsegen {

[[nodiscard]] std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

/// `fmt::format`, with the formatter compiled once into this library instead of loaded at start-up.
template <class... Arguments>
[[nodiscard]] std::string formatted(fmt::format_string<const Arguments&...> pattern,
                                    const Arguments&... arguments) {
#if FMT_VERSION >= 110000  // fmt 8 has no `get`, and fmt 12 deprecates the conversion.
  return format_arguments(pattern.get(), fmt::make_format_args(arguments...));
#else
  return format_arguments(pattern, fmt::make_format_args(arguments...));
#endif
}

template <class Range, class ToText>
[[nodiscard]] std::string join(const Range& range, std::string_view separator, ToText to_text) {
  std::string result;
  std::string_view before;
  for (const auto& element : range) {
    result += before;
    result += to_text(element);
    before = separator;
  }
  return result;
}

template <class Range>
[[nodiscard]] std::string join(const Range& range, std::string_view separator) {
  return join(range, separator, [](std::string_view text) { return text; });
}

template <class Range, class T>
[[nodiscard]] bool contains(const Range& range, const T& value) {
  return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

/// "a, b or c"; past `most` items, "a, b or 5 more".
[[nodiscard]] std::string listed(std::vector<std::string> items, std::string_view conjunction,
                                 std::size_t most = 12);
/// "1 state", "2 states".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);
/// The text between backticks, shortened if it is very long.
[[nodiscard]] std::string code(std::string_view text);
/// The text with spaces after it, up to a display width.
[[nodiscard]] std::string padded(std::string text, std::size_t width);
[[nodiscard]] std::string repeated(std::string_view text, std::size_t count);
[[nodiscard]] std::string replaced(std::string_view text, std::string_view from,
                                   std::string_view to);
/// Each line after two spaces.
[[nodiscard]] std::vector<std::string> indented(std::vector<std::string> lines);
/// Control characters and stray bytes written as C escapes, so that the text stays on its line.
[[nodiscard]] std::string printable(std::string_view text);

[[nodiscard]] constexpr bool is_digit(char32_t c) {
  return c >= '0' && c <= '9';
}
[[nodiscard]] constexpr bool is_upper(char32_t c) {
  return c >= 'A' && c <= 'Z';
}
[[nodiscard]] constexpr bool is_lower(char32_t c) {
  return c >= 'a' && c <= 'z';
}
[[nodiscard]] constexpr bool is_letter(char32_t c) {
  return is_upper(c) || is_lower(c);
}
[[nodiscard]] constexpr bool is_space(char32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
[[nodiscard]] constexpr bool is_identifier_character(char32_t c) {
  return is_letter(c) || is_digit(c) || c == '_';
}

[[nodiscard]] bool is_identifier(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::string capitalised(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
/// The value of a text that is all digits in the given base.
[[nodiscard]] std::optional<std::uint64_t> parse_number(std::string_view text, int base = 10);

/// Edits, swaps of neighbours included, that turn one word into the other, ignoring case.
[[nodiscard]] std::size_t edit_distance(std::string_view one, std::string_view other);
/// The candidate that `word` is most likely a misspelling of.
[[nodiscard]] std::optional<std::string_view> near_miss(
    std::string_view word, std::span<const std::string_view> candidates);

}  // namespace parsegen
