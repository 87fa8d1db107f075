#include "grading/csv.hpp"

#include "reader/look_alikes.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// Where the field that opens with the quote at `open` closes, or `npos`.
std::size_t closing_quote(std::string_view text, std::size_t open, char delimiter) {
  for (std::size_t at = text.find('"', open + 1); at != std::string_view::npos;
       at = text.find('"', at + 2)) {
    if (text.substr(at).starts_with("\"\"")) continue;
    const std::size_t next = text.find_first_not_of(' ', at + 1);
    return next == std::string_view::npos || text[next] == delimiter || text[next] == '\n'
               ? at
               : std::string_view::npos;
  }
  return std::string_view::npos;
}

}  // namespace

Records read_csv(std::string_view text, char delimiter, std::string_view kept) {
  const std::string stops{delimiter, '\n'};
  Records records(1);
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t begin = std::min(text.find_first_not_of(' ', at), text.size());
    const std::size_t close = text.substr(begin).starts_with('"')
                                  ? closing_quote(text, begin, delimiter)
                                  : std::string_view::npos;
    const bool is_quoted = close != std::string_view::npos;
    const std::size_t end =
        std::min(text.find_first_of(stops, is_quoted ? close : begin), text.size());
    const std::string value =
        is_quoted ? replaced(text.substr(begin + 1, close - begin - 1), "\"\"", "\"")
                  : std::string(text.substr(begin, end - begin));
    records.back().push_back({std::string(trimmed(plain_form(value, kept))), Span::of(begin, end)});
    if (end < text.size() && text[end] == '\n') records.emplace_back();
    at = end + 1;
  }
  return records;
}

}  // namespace parsegen
