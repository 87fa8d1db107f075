#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace parsegen {

/// A range of bytes in a `Source`.
struct Span {
  std::uint32_t begin = UINT32_MAX;
  std::uint32_t end = UINT32_MAX;

  [[nodiscard]] static Span of(std::size_t first, std::size_t last) {
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last)};
  }
  [[nodiscard]] bool is_known() const { return begin != UINT32_MAX; }
  [[nodiscard]] Span through(Span last) const { return {begin, last.end}; }
};

/// Counted from 1; columns count code points.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;

  /// Where the text ends if it starts here.
  [[nodiscard]] Position after(std::string_view text) const;
};

/// A named text in UTF-8, with LF line ends.
class Source {
 public:
  Source() = default;
  /// `origin` is where the text starts, if it is one piece of a longer stream.
  Source(std::string name, std::string text, Position origin = {})
      : name_(std::move(name)), text_(std::move(text)), origin_(origin) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Position origin() const { return origin_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] Position position(std::size_t byte) const;
  /// The line that holds a byte, without its line end.
  [[nodiscard]] Span line_around(std::size_t byte) const;

 private:
  [[nodiscard]] std::size_t line_index(std::size_t byte) const;

  std::string name_;
  std::string text_;
  Position origin_;
  /// Built on first use, since most runs report no position.
  mutable std::vector<std::uint32_t> line_starts_;
};

}  // namespace parsegen
