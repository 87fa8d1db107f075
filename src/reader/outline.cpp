#include "reader/outline.hpp"

#include "support/text.hpp"

namespace parsegen {

std::string extension_of(const Source& source) {
  const std::size_t dot = source.name().rfind('.');
  return dot == std::string::npos ? "" : lower_case(source.name().substr(dot));
}

Outline::Outline(const Source& source)
    : text_(source.text()), extension_(extension_of(source)), lines_(split(text_, '\n')) {
  for (std::string_view& line : lines_) line = trimmed(line);
  std::erase(lines_, "");
}

}  // namespace parsegen
