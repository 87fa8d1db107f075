#include "formats/document.hpp"

namespace parsegen {

Row row_of(std::vector<std::string> texts) {
  Row row;
  row.reserve(texts.size());
  for (std::string& text : texts) row.push_back({row.size(), std::move(text)});
  return row;
}

void Table::set_rows(std::vector<Row> rows) {
  row_count = rows.size();
  row = [rows = std::move(rows)](std::size_t which) { return rows[which]; };
}

void Cell::add(std::string_view separator, std::string_view part, Reference::Kind kind,
               std::uint32_t number) {
  marked = !text.empty();
  text.append(marked ? separator : "").append(part);
  references.push_back({kind, number, Span::of(text.size() - part.size(), text.size())});
}

std::vector<std::string_view> words_and_code(std::string_view prose) {
  constexpr std::size_t nowhere = std::string_view::npos;
  // A symbol may hold a backtick, so only one before a space or punctuation closes.
  const auto closes = [&](std::size_t at) {
    return at + 1 == prose.size() || std::string_view(" ,.;:)?").find(prose[at + 1]) != nowhere;
  };
  std::vector<std::string_view> pieces;
  for (std::size_t open = prose.find('`'); open != nowhere; open = prose.find('`')) {
    std::size_t close = prose.find('`', open + 2);
    while (close != nowhere && !closes(close)) close = prose.find('`', close + 1);
    if (close == nowhere) break;
    pieces.insert(pieces.end(), {prose.substr(0, open), prose.substr(open + 1, close - open - 1)});
    prose.remove_prefix(close + 1);
  }
  pieces.push_back(prose);
  return pieces;
}

}  // namespace parsegen
