#include "load/line_shapes.hpp"

#include "support/text.hpp"

namespace parsegen::foreign {

std::string_view leading_name(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() &&
         (is_identifier_character(text[end]) ||
          (end > 0 && text[end] == '-' && !text.substr(end).starts_with("->"))))
    ++end;
  return text.substr(0, end);
}

std::string_view after_name(std::string_view text) {
  const std::size_t length = leading_name(text).size();
  return length == 0 ? "" : trimmed(text.substr(length));
}

std::string unquoted(std::string_view line) {
  std::string bare;
  if (line.starts_with('#')) return bare;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line.substr(at).starts_with("//") || line.substr(at).starts_with("/*") ||
        line.substr(at).starts_with(" # "))
      break;
    const bool is_prime = line[at] == '\'' && at > 0 && is_identifier_character(line[at - 1]);
    const bool is_quote = line[at] == '"' || (line[at] == '\'' && !is_prime);
    const std::size_t closer = is_quote ? line.find(line[at], at + 1) : std::string_view::npos;
    if (closer == std::string_view::npos) {
      bare += line[at];
    } else {
      bare += "\"\"";
      at = closer;
    }
  }
  return bare;
}

bool holds_any(std::string_view text, Words pieces) {
  return std::any_of(pieces.begin(), pieces.end(), [&](std::string_view piece) {
    return text.find(piece) != std::string_view::npos;
  });
}

bool is_named(const Outline& file, Words extensions) {
  return contains(extensions, file.extension());
}

Span line_holding(const Outline& file, Words pieces) {
  const bool seeks_quotes = std::any_of(
      pieces.begin(), pieces.end(), [](std::string_view piece) { return contains(piece, '"'); });
  if (!seeks_quotes && !holds_any(file.text(), pieces)) return {};
  return file.first_line([&](std::string_view line) {
    return (seeks_quotes ? holds_any(line, {"\"", "'"}) || holds_any(line, pieces)
                         : holds_any(line, pieces)) &&
           holds_any(unquoted(line), pieces);
  });
}

Span rule_with(const Outline& file, std::string_view mark) {
  if (!file.holds(mark)) return {};
  return file.first_line([&](std::string_view line) { return after_name(line).starts_with(mark); });
}

}  // namespace parsegen::foreign
