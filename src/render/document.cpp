#include "render/document.hpp"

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

}  // namespace parsegen
