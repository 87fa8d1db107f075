#include "support/source.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace parsegen {

Position Position::after(std::string_view text) const {
  Position result = *this;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    result = {result.line + 1, 1};
    text.remove_prefix(end + 1);
  }
  result.column += count_code_points(text);
  return result;
}

std::size_t Source::line_index(std::size_t byte) const {
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (std::size_t at = text_.find('\n'); at != std::string::npos;
         at = text_.find('\n', at + 1)) {
      line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
    }
  }
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), byte);
  return static_cast<std::size_t>(next - line_starts_.begin()) - 1;
}

Position Source::position(std::size_t byte) const {
  const std::size_t line = line_index(byte);
  const Position start{origin_.line + line, line == 0 ? origin_.column : 1};
  return start.after(text(Span::of(line_starts_[line], byte)));
}

Span Source::line_around(std::size_t byte) const {
  const std::size_t line = line_index(byte);
  const bool is_last = line + 1 == line_starts_.size();
  return Span::of(line_starts_[line], is_last ? text_.size() : line_starts_[line + 1] - 1);
}

}  // namespace parsegen
