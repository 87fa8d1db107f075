#include <utility>

#include "formats/formats.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// Entities where a backslash would not work in every dialect.
std::string markdown_text(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (contains(std::string_view("\\`*_[]|#$~"), c)) result += '\\';
    result += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return result;
}

/// More backticks than the text has in a row.
std::string fence_for(std::string_view text) {
  constexpr std::size_t shortest_fence = 3;
  std::size_t length = shortest_fence;
  std::size_t run = 0;
  for (const char c : text) {
    run = c == '`' ? run + 1 : 0;
    length = std::max(length, run + 1);
  }
  return repeated("`", length);
}

std::string markdown_prose(std::string_view prose) {
  std::string result;
  bool is_code = true;
  for (const std::string_view piece : words_and_code(prose)) {
    is_code = !is_code;
    // Dialects differ on a bar in code within a table, and some let markup through.
    if (!is_code || piece.find_first_of("`|<") != std::string_view::npos) {
      result += is_code ? "<code>" + markdown_text(piece) + "</code>" : markdown_text(piece);
    } else {
      result += formatted("`{}`", piece);
    }
  }
  return result;
}

/// With the tables of GitHub Flavored Markdown.
class MarkdownDocument final : public Document {
 public:
  MarkdownDocument(Output& output, Style style) : output_(output), style_(style) {}

  void heading(std::string_view text) override { block() << "### " << prose(text) << "\n"; }
  void paragraph(std::string_view text) override { block() << prose(text) << "\n"; }
  void item(std::string_view text) override {
    (is_in_list_ ? output_ : block()) << "- " << prose(text) << "\n";
    is_in_list_ = true;
  }
  void lines(const std::vector<std::string>& lines) override {
    fenced(style_.spelt(join(lines, "\n")));
  }
  void file(const std::vector<std::string>& lines) override { fenced(join(lines, "\n")); }

  void table(const Table& table) override {
    block() << "| "
            << join(table.columns, " | ", [&](const Column& column) { return plain(column.title); })
            << " |\n|"
            << join(table.columns, "|",
                    [](const Column& column) { return column.right_aligned ? "--:" : "---"; })
            << "|\n";
    for (std::size_t which = 0; which < table.row_count; ++which) {
      std::vector<std::string> cells(table.columns.size());
      for (const Cell& cell : table.row(which)) {
        const std::string text =
            table.columns[cell.column].is_prose ? prose(cell.text) : plain(trimmed(cell.text));
        cells[cell.column] = cell.marked ? "**" + text + "**" : text;
      }
      output_ << "| " << join(cells, " | ") << " |\n";
    }
    if (!table.beside.empty()) lines(table.beside);
  }

 private:
  Output& block() {
    is_in_list_ = false;
    return output_ << (std::exchange(has_block_, true) ? "\n" : "");
  }
  void fenced(const std::string& text) {
    const std::string fence = fence_for(text);
    block() << fence << "\n" << text << "\n" << fence << "\n";
  }
  [[nodiscard]] std::string plain(std::string_view text) const {
    return markdown_text(style_.spelt(std::string(text)));
  }
  [[nodiscard]] std::string prose(std::string_view text) const {
    return markdown_prose(style_.spelt(std::string(text)));
  }

  Output& output_;
  Style style_;
  bool has_block_ = false;
  bool is_in_list_ = false;
};

}  // namespace

std::unique_ptr<Document> markdown_document(Output& output, Style style) {
  return std::make_unique<MarkdownDocument>(output, style);
}

}  // namespace parsegen
