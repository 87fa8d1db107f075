#include "reader/textbook/markdown.hpp"

#include <utility>

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool is_fence(std::string_view line) {
  line = trimmed(line);
  return (line.starts_with("```") || line.starts_with("~~~")) &&
         line.find_first_of("`~", line.find_first_not_of("`~")) == std::string_view::npos;
}

/// What is inside a line such as "- `S -> a`"; or the whole line.
std::string_view unwrapped(std::string_view line) {
  const std::size_t open = line.find_first_not_of(" \t-*0123456789.)");
  const std::string_view rest = open == std::string_view::npos ? "" : trimmed(line.substr(open));
  const std::size_t ticks = rest.find_first_not_of('`');
  if (ticks == 0 || ticks == std::string_view::npos ||
      rest.find('`', ticks) != rest.size() - ticks || !rest.ends_with('`'))
    return line;
  return rest.substr(ticks, rest.size() - 2 * ticks);
}

}  // namespace

MappedText without_markdown(MappedText mapped, Diagnostics& diagnostics) {
  if (!contains(mapped.text, '`') && mapped.text.find("~~~") == std::string::npos) return mapped;
  const std::vector<std::string_view> lines = split(mapped.text, '\n');
  const auto fences = std::count_if(lines.begin(), lines.end(), is_fence);
  MappedText result;
  bool is_inside = fences < 2;
  bool has_noted = false;
  for (const std::string_view line : lines) {
    const std::string_view text = trimmed(line);
    if (is_fence(line)) {
      is_inside = fences < 2 || !is_inside;
    } else if (is_inside) {
      result.append(mapped, unwrapped(line));
      result.append("\n", {});
    } else if (!text.empty() && !text.starts_with('#') && !std::exchange(has_noted, true)) {
      diagnostics.note("title", mapped.origin(text),
                       "skipping the text outside the code fence; remove the fence to read it all");
    }
  }
  return result;
}

}  // namespace parsegen::textbook
