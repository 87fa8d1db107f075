#include "formats/text_table.hpp"

#include <numeric>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

/// Longer cells overflow, so that one of them cannot pad every row.
constexpr std::size_t widest_padding = 100;
/// A few screens. Nobody follows a longer row, and a grid that wide is mostly empty.
constexpr std::size_t widest_grid = 480;
/// About two words: a narrower column is harder to read than a line that overflows.
constexpr std::size_t narrowest_wrap = 12;
constexpr std::string_view gutter = "    ";

class TableWriter {
 public:
  TableWriter(const Table& table, const Style& style, Output& output)
      : table_(table),
        style_(style),
        output_(output),
        is_listing_(table.kind == TableKind::listing),
        separator_(is_listing_ ? "  " : style.spelt(" │ ")),
        widths_(table.columns.size()) {}

  void write() {
    measure();
    band_.resize(widths_.size());
    std::iota(band_.begin(), band_.end(), 0);
    if (table_.kind != TableKind::grid) {
      shrink_to_fit();
      write_band(true);
    } else if (band_width() > widest_grid) {
      write_cell_list();
    } else {
      write_bands();
    }
    if (next_beside_ == 0 && !table_.beside.empty()) output_ << "\n";
    while (next_beside_ < table_.beside.size()) {
      output_ << std::string(beside_column_, ' ') << style_.spelt(table_.beside[next_beside_++])
              << "\n";
    }
  }

 private:
  [[nodiscard]] Row row_at(std::size_t which) const {
    Row row = table_.row(which);
    for (Cell& cell : row) cell.text = style_.spelt(std::move(cell.text));
    return row;
  }

  [[nodiscard]] Row header() const {
    Row row;
    for (const Column& column : table_.columns)
      row.push_back({row.size(), style_.spelt(column.title)});
    return row;
  }

  void measure() {
    const auto widen = [&](const Row& row) {
      for (const Cell& cell : row)
        widths_[cell.column] =
            std::max(widths_[cell.column], std::min(display_width(cell.text), widest_padding));
    };
    if (!is_listing_) widen(header());
    for (std::size_t which = 0; which < table_.row_count; ++which) widen(row_at(which));
  }

  [[nodiscard]] std::size_t band_width() const {
    std::size_t width = 0;
    for (const std::size_t column : band_) width += widths_[column] + display_width(separator_);
    return is_listing_ ? width : width - display_width(separator_);
  }

  [[nodiscard]] bool fits(std::size_t width) const {
    return style_.width == 0 || width <= style_.width;
  }

  void shrink_to_fit() {
    wraps_ = style_.width != 0;
    while (!fits(band_width())) {
      std::size_t& widest = *std::max_element(widths_.begin(), widths_.end());
      if (widest <= narrowest_wrap) return;
      --widest;
    }
  }

  void write_bands() {
    for (std::size_t next = 1; next < widths_.size();) {
      const bool is_first = next == 1;
      if (!is_first) output_ << "\n";
      band_ = {0, next++};
      while (next < widths_.size() &&
             fits(band_width() + display_width(separator_) + widths_[next]))
        band_.push_back(next++);
      write_band(is_first && next == widths_.size());
    }
  }

  void write_band(bool is_whole) {
    std::size_t beside_width = 0;
    for (const std::string& line : table_.beside)
      beside_width = std::max(beside_width, display_width(style_.spelt(line)));
    if (!is_listing_) write_groups();
    if (is_whole && beside_width > 0 && fits(band_width() + gutter.size() + beside_width))
      beside_column_ = band_width() + gutter.size();
    if (!is_listing_) {
      write_row(header());
      end_line(
          style_.spelt(join(band_, "─┼─",
                            [&](std::size_t column) { return repeated("─", widths_[column]); })),
          band_width());
    }
    for (std::size_t which = 0; which < table_.row_count; ++which) write_row(row_at(which));
  }

  void write_groups() {
    std::string line;
    std::size_t start = 0;
    std::string_view current;
    for (const std::size_t column : band_) {
      if (const std::string& group = table_.columns[column].group; group != current) {
        const std::size_t bar = start - std::min(start, display_width(separator_));
        line += std::string(bar - std::min(bar, display_width(line)), ' ') + separator_ + group;
        current = group;
      }
      start += widths_[column] + display_width(separator_);
    }
    if (!line.empty()) output_ << line << "\n";
  }

  void write_row(const Row& row) {
    std::vector<std::vector<std::string_view>> pieces(wraps_ ? row.size() : 0);
    std::size_t height = 1;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      pieces[i] = wrapped(row[i].text, widths_[row[i].column]);
      height = std::max(height, pieces[i].size());
    }
    for (std::size_t line = 0; line < height; ++line) {
      write_line(row, [&](std::size_t i) -> std::string_view {
        if (!wraps_) return row[i].text;
        return line < pieces[i].size() ? pieces[i][line] : "";
      });
    }
  }

  template <class TextOf>
  void write_line(const Row& row, TextOf text_of) {
    std::string line;
    std::size_t next = 0;
    for (const std::size_t column : band_) {
      while (next < row.size() && row[next].column < column) ++next;
      const bool is_filled = next < row.size() && row[next].column == column;
      const std::string_view text = is_filled ? text_of(next) : "";
      const std::size_t padding = widths_[column] - std::min(widths_[column], display_width(text));
      const std::size_t before = table_.columns[column].right_aligned ? padding : 0;
      if (is_listing_ || column != band_.front()) line += separator_;
      line.append(before, ' ');
      if (is_filled && row[next].marked) {
        line += style_.painted(Ink::red, text);
      } else {
        line += text;
      }
      line.append(padding - before, ' ');
    }
    end_line(std::move(line), band_width());
  }

  void end_line(std::string line, std::size_t width) {
    if (beside_column_ > 0 && next_beside_ < table_.beside.size()) {
      line +=
          std::string(beside_column_ - width, ' ') + style_.spelt(table_.beside[next_beside_++]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    output_ << line << "\n";
  }

  void write_cell_list() {
    const Row titles = header();
    for (std::size_t which = 0; which < table_.row_count; ++which) {
      const Row row = row_at(which);
      std::size_t width = 0;
      for (const Cell& cell : std::span(row).subspan(1))
        width = std::max(width, std::min(display_width(titles[cell.column].text), widest_padding));
      output_ << (which > 0 ? "\n" : "")
              << style_.painted(Ink::bold, titles.front().text + " " + row.front().text) << "\n";
      for (const Cell& cell : std::span(row).subspan(1)) {
        output_ << "  " << padded(titles[cell.column].text, width) << "  "
                << (cell.marked ? style_.painted(Ink::red, cell.text) : cell.text) << "\n";
      }
    }
  }

  const Table& table_;
  const Style& style_;
  Output& output_;
  bool is_listing_;
  std::string separator_;
  std::vector<std::size_t> widths_;
  /// The columns being written.
  std::vector<std::size_t> band_;
  bool wraps_ = false;
  /// 0 if the lines that belong beside the table go below it.
  std::size_t beside_column_ = 0;
  std::size_t next_beside_ = 0;
};

}  // namespace

void write_text_table(const Table& table, const Style& style, Output& output) {
  TableWriter(table, style, output).write();
}

std::vector<std::string_view> wrapped(std::string_view text, std::size_t width) {
  std::vector<std::string_view> lines;
  while (width > 0) {
    const std::size_t fitting = prefix_of_width(text, width).size();
    if (fitting == text.size()) break;
    std::size_t cut = text.rfind(' ', fitting);
    if (cut == std::string_view::npos || cut == 0) cut = text.find(' ', fitting);
    if (cut == std::string_view::npos) break;
    lines.push_back(text.substr(0, cut));
    text.remove_prefix(cut + 1);
  }
  lines.push_back(text);
  return lines;
}

}  // namespace parsegen
