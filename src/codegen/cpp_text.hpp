#pragma once

#include <span>
#include <string>
#include <string_view>

#include "support/text.hpp"

// Users' text as C++, in which it stays text.

namespace parsegen::codegen {

[[nodiscard]] std::string string_literal(std::string_view text);
/// Safe after `//`.
[[nodiscard]] std::string comment_text(std::string_view text);
/// ASCII words joined by underscores: `E'` gives "E_prime", and `<=` "less_equal".
[[nodiscard]] std::string words_of(std::string_view name);
[[nodiscard]] bool is_keyword_or_macro(std::string_view identifier);
/// A keyword, a name kept for compilers, or one that is or looks like a macro.
[[nodiscard]] bool is_reserved(std::string_view identifier);

/// The text of a header, as it grows.
class Code {
 public:
  template <class... Arguments>
  void line(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
    text += formatted<Arguments...>(pattern, arguments...);
    text += '\n';
  }
  /// A piece of source, after an empty line.
  void paste(std::string_view source) { text.append("\n").append(source); }
  /// A constant array of the narrowest unsigned type that fits, unless one is named.
  void array(std::string_view name, std::span<const std::uint32_t> values,
             std::string_view type = {});
  /// Words on as few lines as they need.
  void wrapped(std::span<const std::string> words, std::size_t indent);

  std::string text;
};

/// No narrower than 16 bits: stores to single bytes may alias anything, which slows a parser.
[[nodiscard]] inline std::string_view unsigned_type_for(std::size_t greatest) {
  return greatest <= UINT16_MAX ? "std::uint16_t" : "std::uint32_t";
}

}  // namespace parsegen::codegen
