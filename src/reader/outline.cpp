#include "reader/outline.hpp"

#include "support/text.hpp"

namespace parsegen {
namespace {

/// Whether the bracket that opens the line closes on it, as in C's `(*handler)(x);`.
bool is_pointer_in_brackets(std::string_view line) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '(') ++depth;
    if (line[at] == ')' && --depth == 0) return line[at - 1] != '*';
  }
  return false;
}

}  // namespace

std::string extension_of(const Source& source) {
  const std::size_t dot = source.name().rfind('.');
  return dot == std::string::npos ? "" : lower_case(source.name().substr(dot));
}

Outline::Outline(const Source& source) : source_(source), extension_(extension_of(source)) {
  const std::string_view all = text();
  // Once a closer is missing it is not sought again, which keeps this linear.
  bool may_close[] = {true, true};
  for (std::size_t at = 0, end = 0; at < all.size();) {
    if (at >= end) end = std::min(all.find('\n', at), all.size());
    while (at < end && is_space(all[at])) ++at;
    const std::string_view line = all.substr(at, end - at);
    const bool is_round = line.starts_with("(*") && !is_pointer_in_brackets(line.substr(0, 200));
    if ((is_round || line.starts_with("/*")) && may_close[is_round ? 1 : 0]) {
      const std::size_t closer = all.find(is_round ? "*)" : "*/", at + 2);
      if (closer != std::string_view::npos) {
        at = closer + 2;
        continue;
      }
      may_close[is_round ? 1 : 0] = false;
    }
    if (!line.empty()) lines_.push_back(trimmed(line));
    at = end + 1;
  }
}

Span Outline::line_starting(std::initializer_list<std::string_view> openings) const {
  return first_line([&](std::string_view line) {
    return std::any_of(openings.begin(), openings.end(), [&](std::string_view opening) {
      return line.starts_with(opening) &&
             (line.size() == opening.size() || !is_identifier_character(opening.back()) ||
              !is_identifier_character(line[opening.size()]));
    });
  });
}

}  // namespace parsegen
