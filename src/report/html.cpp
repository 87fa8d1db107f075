#include "report/html.hpp"

#include "support/runs.hpp"
#include "support/unicode.hpp"

namespace parsegen::report {
namespace {

std::string cell_tag(const Column& column, const Cell& cell) {
  if (cell.marked) return "<td class=\"marked\">";
  if (column.is_prose) return "<td class=\"prose\">";
  return column.right_aligned ? "<td class=\"right\">" : "<td>";
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      default: result += c;
    }
  }
  return result;
}

std::string prose(std::string_view text) {
  std::string result;
  bool is_code = true;
  for (const std::string_view piece : words_and_code(text)) {
    is_code = !is_code;
    result += is_code ? "<code>" + escaped(piece) + "</code>" : escaped(piece);
  }
  return result;
}

void Html::lines(const std::vector<std::string>& lines) {
  add("<pre>{}</pre>\n", join(lines, "\n", escaped));
}

std::string Html::linked(const Cell& cell) const {
  const std::string_view whole = cell.text;
  std::string result;
  std::size_t at = 0;
  for (const auto& [kind, number, place] : cell.references) {
    result += formatted("{}<a href=\"#{}-{}\">{}</a>", escaped(whole.substr(at, place.begin - at)),
                        kind == Reference::Kind::rule ? "rule" : state_ids, number,
                        escaped(whole.substr(place.begin, place.end - place.begin)));
    at = place.end;
  }
  return result + escaped(whole.substr(at));
}

void Html::header(const Table& table) {
  add("<thead>");
  if (!table.columns.back().group.empty()) {
    add("<tr>");
    for_each_run(table.columns, &Column::group, [&](std::span<const Column> run) {
      add("<th colspan=\"{}\" class=\"group\">{}", run.size(), run.front().group);
    });
  }
  add("<tr>");
  for (const Column& column : table.columns) add("<th scope=\"col\">{}", escaped(column.title));
  add("</thead>\n");
}

void Html::table(const Table& table) {
  // These keep a column of long sets to about 200,000 characters, in a short table or a long one.
  constexpr std::size_t most_rows = 1'000;
  constexpr std::size_t many_rows = 100;
  constexpr std::size_t widest_among_many = 160;
  constexpr std::size_t widest_among_few = 2'000;
  const std::size_t widest_cell =
      table.row_count > many_rows ? widest_among_many : widest_among_few;
  const bool is_grid = table.kind == TableKind::grid;
  bool has_cut_a_cell = false;
  add("<div class=\"scroll\" tabindex=\"0\"><table class=\"{}\">", is_grid ? "grid" : "records");
  header(table);
  add("<tbody>");
  for (std::size_t which = 0; which < std::min(table.row_count, most_rows); ++which) {
    std::vector<std::string> cells(table.columns.size(), "<td>");
    for (Cell& cell : table.row(which)) {
      const Column& column = table.columns[cell.column];
      if (const auto kept = prefix_of_width(cell.text, widest_cell);
          !is_grid && kept.size() < cell.text.size()) {
        cell.text = std::string(kept) + "…";
        has_cut_a_cell = true;
      }
      cells[cell.column] =
          (is_grid && cell.column == 0 ? "<th scope=\"row\">" : cell_tag(column, cell)) +
          (column.is_prose ? prose(cell.text) : linked(cell));
    }
    add("<tr>{}\n", join(cells, ""));
  }
  add("</tbody></table></div>\n");
  if (table.row_count > most_rows)
    omission(formatted("Only the first {} of {} rows are shown.", most_rows, table.row_count));
  if (has_cut_a_cell) omission("Long cells are cut short at “…”.");
}

}  // namespace parsegen::report
