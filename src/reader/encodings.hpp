#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace parsegen {

enum class Script { latin, greek, cyrillic, chinese, japanese, korean };

/// An encoding that a file may be guessed to have, and what text in it looks like.
struct LegacyEncoding {
  /// As messages write it, and as `--encoding` takes it.
  std::string_view title;
  std::string_view iconv_name;
  /// Other names, parted by spaces, in lower case and without punctuation.
  std::string_view aliases;
  Script script;
  /// For Latin, the lower-case letters beyond ASCII of each language, parted by spaces. For any
  /// other script, its most frequent characters.
  std::u32string_view letters;
};

/// The likelier of two comes first, and Windows-1252 before all.
[[nodiscard]] std::span<const LegacyEncoding> legacy_encodings();

/// The name to give iconv for what a user wrote; nothing if it cannot be a name.
[[nodiscard]] std::optional<std::string> iconv_name_for(std::string_view name);

}  // namespace parsegen
