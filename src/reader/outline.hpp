#pragma once

#include <initializer_list>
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

  /// That strength if the line was found, and else none.
  [[nodiscard]] static Sign at(Span line, Strength strength) {
    return {line.is_known() ? strength : Strength::none, line};
  }
};

/// A file as its dialect is recognised: its name and its lines, with nothing read yet. A `/* */`
/// or `(* *)` comment that opens at the start of a line is left out of the lines.
class Outline {
 public:
  explicit Outline(const Source& source);

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] std::string_view text() const { return source_.text(); }
  /// Without their margins, and without the empty ones.
  [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }
  [[nodiscard]] const std::string& extension() const { return extension_; }
  [[nodiscard]] bool holds(std::string_view piece) const {
    return text().find(piece) != std::string_view::npos;
  }

  /// The place of the first line that meets the condition, which gets it without its margins.
  template <class Condition>
  [[nodiscard]] Span first_line(Condition condition) const {
    for (const std::string_view line : lines_) {
      if (!condition(line)) continue;
      const auto begin = static_cast<std::size_t>(line.data() - text().data());
      return Span::of(begin, begin + line.size());
    }
    return {};
  }

  /// The first line that starts with one of these, and not in the middle of a word.
  [[nodiscard]] Span line_starting(std::initializer_list<std::string_view> openings) const;

 private:
  const Source& source_;
  std::string extension_;
  std::vector<std::string_view> lines_;
};

}  // namespace parsegen
