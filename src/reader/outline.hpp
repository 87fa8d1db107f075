#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace parsegen {

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const Source& source);

/// How firmly a file shows its dialect. The strongest sign wins.
enum class Strength {
  none,
  /// Only the file's name suggests it.
  name,
  /// It has lines that look the part.
  looks,
  /// It has a mark that no weaker dialect could hold.
  mark,
};

struct Sign {
  Strength strength = Strength::none;
  Span place;
};

/// A file as its dialect is recognised: its name and its lines, with nothing read yet.
class Outline {
 public:
  explicit Outline(const Source& source);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& extension() const { return extension_; }
  [[nodiscard]] bool holds(std::string_view piece) const {
    return text_.find(piece) != std::string_view::npos;
  }

  /// The place of the first line that meets the condition, which gets it without its margins.
  template <class Condition>
  [[nodiscard]] Span first_line(Condition condition) const {
    for (const std::string_view line : lines_) {
      if (!condition(line)) continue;
      const auto begin = static_cast<std::size_t>(line.data() - text_.data());
      return Span::of(begin, begin + line.size());
    }
    return {};
  }

 private:
  std::string_view text_;
  std::string extension_;
  std::vector<std::string_view> lines_;
};

}  // namespace parsegen
