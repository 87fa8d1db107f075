#include "reader/escapes.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

/// The escape at the start of `text`, just after its backslash; of length 0 if there is none.
CodePoint escape_at(std::string_view text) {
  constexpr std::string_view letters = "ntrabfv\\'\"?";
  constexpr std::string_view meanings = "\n\t\r\a\b\f\v\\'\"?";
  if (text.empty()) return {};
  if (const std::size_t at = letters.find(text.front()); at != std::string_view::npos) {
    // A word such as \alpha or \times is a name, not a control character and some letters.
    const bool starts_word = is_letter(text.front()) &&
                             !contains(std::string_view("ntr"), text.front()) && text.size() > 1;
    return starts_word ? CodePoint{} : CodePoint{static_cast<char32_t>(meanings[at]), 1};
  }
  const std::size_t prefix = is_digit(text.front()) ? 0 : 1;
  const std::size_t most = prefix == 0           ? 3
                           : text.front() == 'x' ? 2
                           : text.front() == 'u' ? 4
                           : text.front() == 'U' ? 8
                                                 : 0;
  for (std::size_t digits = std::min(most, text.size() - prefix); digits > 0; --digits) {
    const auto value = parse_number(text.substr(prefix, digits), prefix == 0 ? 8 : 16);
    if (!value) continue;
    if (*value > 0x10FFFF || *value >> 11 == 0x1B) break;
    return {static_cast<char32_t>(*value), prefix + digits};
  }
  return {};
}

}  // namespace

std::string unescaped(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const CodePoint escape = text[at] == '\\' ? escape_at(text.substr(at + 1)) : CodePoint{};
    if (escape.length == 0) {
      result += text[at];
    } else {
      append_utf8(result, escape.value);
      at += escape.length;
    }
  }
  return result;
}

}  // namespace parsegen
