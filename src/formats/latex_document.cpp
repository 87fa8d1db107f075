#include <numeric>
#include <utility>

#include "formats/formats.hpp"
#include "formats/latex_text.hpp"
#include "support/runs.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// In characters of small typewriter type, for the `article` class, with room for wide arrows.
constexpr std::size_t page_width = 70;
/// The same in `\scriptsize`, which is used where that keeps a table in one piece.
constexpr std::size_t fine_print_width = 88;
/// In rows.
constexpr std::size_t page_height = 42;
constexpr std::size_t column_gap = 2;
/// Outside tables a longer word may break. This leaves room for the larger, bold type of a heading.
constexpr std::size_t longest_word = 54;

/// `tabular` neither breaks nor wraps, so a table is cut into pieces that fit a page.
class LatexTable {
 public:
  LatexTable(const Table& table, Output& output) : table_(table), output_(output) {
    for (const Column& column : table.columns) widths_.push_back(width_of(column.title));
    for (std::size_t which = 0; which < table.row_count; ++which) {
      for (const Cell& cell : table.row(which))
        widths_[cell.column] = std::max(widths_[cell.column], width_of(cell.text));
    }
    natural_widths_ = widths_;
    is_fine_print_ = total_width() > page_width && total_width() <= fine_print_width;
    if (is_fine_print_) return;
    for (std::size_t& width : widths_)
      width =
          std::min(width, table.kind == TableKind::grid ? page_width / 2 - column_gap : page_width);
    while (table.kind != TableKind::grid && total_width() > page_width)
      --*std::max_element(widths_.begin(), widths_.end());
  }

  void write() {
    std::vector<std::size_t> band{0};
    std::size_t width = widths_[0] + column_gap;
    for (std::size_t column = 1; column < widths_.size(); ++column) {
      if (!is_fine_print_ && band.size() > 1 && width + widths_[column] + column_gap > page_width) {
        write_band(std::exchange(band, {0}));
        width = widths_[0] + column_gap;
      }
      band.push_back(column);
      width += widths_[column] + column_gap;
    }
    write_band(band);
  }

 private:
  static std::size_t width_of(std::string_view text) {
    return std::max<std::size_t>(1, latex_width(text));
  }

  [[nodiscard]] bool wraps(std::size_t column) const {
    return widths_[column] < natural_widths_[column];
  }

  /// `\raggedright` gives `\\` another meaning.
  [[nodiscard]] std::string_view row_end() const {
    return widths_ == natural_widths_ ? " \\\\\n" : " \\tabularnewline\n";
  }

  [[nodiscard]] std::size_t total_width() const {
    return std::accumulate(widths_.begin(), widths_.end(), column_gap * widths_.size());
  }

  [[nodiscard]] std::string column_type(std::size_t column) const {
    if (wraps(column))
      return formatted("p{{{:.2f}\\linewidth}}",
                       static_cast<double>(widths_[column]) / (page_width + 2));
    return table_.kind == TableKind::grid ? "c" : table_.columns[column].right_aligned ? "r" : "l";
  }

  void write_header(const std::vector<std::size_t>& band) {
    output_ << "\\par\\smallskip\\noindent{" << (is_fine_print_ ? "\\scriptsize" : "\\small")
            << "\\ttfamily\\frenchspacing\\setlength{\\tabcolsep}{.4em}%\n\\begin{tabular}{|"
            << join(band, "|", [&](std::size_t column) { return column_type(column); })
            << "|}\n\\hline\n";
    const auto group_of = [&](std::size_t column) { return table_.columns[column].group; };
    if (!group_of(band.back()).empty()) {
      std::vector<std::string> groups;
      for_each_run(band, group_of, [&](std::span<const std::size_t> run) {
        groups.push_back(groups.empty()
                             ? ""
                             : formatted("\\multicolumn{{{}}}{{c|}}{{\\textrm{{\\scriptsize {}}}}}",
                                         run.size(), group_of(run.front())));
      });
      output_ << join(groups, " & ") << " \\\\\n";
    }
    output_ << join(band, " & ",
                    [&](std::size_t column) {
                      return (wraps(column) ? "\\raggedright " : "") +
                             latex_code(table_.columns[column].title, widths_[column]);
                    })
            << row_end() << "\\hline\n";
  }

  [[nodiscard]] std::string cell_text(const Cell& cell) const {
    const std::size_t room = widths_[cell.column];
    std::string text = table_.columns[cell.column].is_prose
                           ? "\\textrm{" + latex_prose(cell.text, room) + "}"
                           : latex_code(trimmed(cell.text), room);
    if (wraps(cell.column)) return "\\raggedright " + text;
    return cell.marked ? "\\underline{" + text + "}" : text;
  }

  void write_band(const std::vector<std::size_t>& band) {
    std::size_t which = 0;
    do {
      write_header(band);
      for (std::size_t height = 0; which < table_.row_count && height < page_height; ++which) {
        std::vector<std::string> cells(band.size());
        std::size_t lines = 1;
        for (const Cell& cell : table_.row(which)) {
          const auto place = std::lower_bound(band.begin(), band.end(), cell.column);
          if (place == band.end() || *place != cell.column) continue;
          cells[static_cast<std::size_t>(place - band.begin())] = cell_text(cell);
          if (width_of(cell.text) > widths_[cell.column])
            lines = std::max(lines, 2 + width_of(cell.text) / widths_[cell.column]);
        }
        output_ << join(cells, " & ") << row_end();
        height += lines;
      }
      output_ << "\\hline\n\\end{tabular}\\par}\n";
    } while (which < table_.row_count);
  }

  const Table& table_;
  Output& output_;
  std::vector<std::size_t> widths_;
  std::vector<std::size_t> natural_widths_;
  bool is_fine_print_ = false;
};

class LatexDocument final : public Document {
 public:
  explicit LatexDocument(Output& output) : output_(output) {}

  void heading(std::string_view text) override {
    std::string title = "\\textbf{" + latex_prose(text, longest_word) + "}\\par";
    if (latex_width(text) > longest_word) title = "{\\raggedright" + title + "}";
    block() << "\\par\\bigskip\\noindent" << title << "\\nopagebreak\n";
  }
  void paragraph(std::string_view text) override {
    block() << "\\par\\smallskip\\noindent{\\raggedright " << latex_prose(text, longest_word)
            << "\\par}\n";
  }
  void item(std::string_view text) override { paragraph(text); }
  void lines(const std::vector<std::string>& lines) override {
    block() << "\\par\\smallskip{\\small\\ttfamily\\frenchspacing\\raggedright\\setlength{"
               "\\parskip}{0pt}\n";
    for (const std::string& line : lines)
      output_ << "\\mbox{}" << replaced(latex_code(line, longest_word), "  ", "~~") << "\\par\n";
    output_ << "}\n";
  }
  void file(const std::vector<std::string>& text) override { lines(text); }
  void table(const Table& table) override {
    LatexTable(table, block()).write();
    if (!table.beside.empty()) lines(table.beside);
  }
  void finish() override { block() << "\\csname parsegenend\\endcsname\n"; }

 private:
  Output& block() {
    if (std::exchange(has_begun_, true)) return output_ << "\n";
    return output_ << "% Paste this into a document, or compile it as it is. It needs no package.\n"
                      "% The next two lines and the last one matter only where it stands alone.\n"
                      "\\expandafter\\ifx\\csname @classoptionslist\\endcsname\\relax\n"
                      "\\documentclass{article}\\begin{document}\\def\\parsegenend{\\end{document}}"
                      "\\fi\n\n";
  }

  Output& output_;
  bool has_begun_ = false;
};

}  // namespace

std::unique_ptr<Document> latex_document(Output& output) {
  return std::make_unique<LatexDocument>(output);
}

}  // namespace parsegen
