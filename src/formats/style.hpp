#pragma once

#include <string>
#include <string_view>

namespace parsegen {

enum class Ink { bold, red, yellow, cyan, green };

/// What the reader's terminal can show.
struct Style {
  bool ascii = false;
  bool colour = false;
  /// In columns; 0 where lines may have any length.
  std::size_t width = 0;

  /// The text, with ASCII in place of this program's own special characters if that is wanted.
  [[nodiscard]] std::string spelt(std::string text) const;
  [[nodiscard]] std::string painted(Ink ink, std::string_view text) const;
};

}  // namespace parsegen
