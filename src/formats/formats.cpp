#include "formats/formats.hpp"

#include <utility>

#include "formats/text_document.hpp"

namespace parsegen {
namespace {

class BlankSheet final : public PartialDocument {
 public:
  explicit BlankSheet(std::unique_ptr<Document> writer) : writer_(std::move(writer)) {}

  void table(const Table& filled) override {
    if (std::exchange(has_table_, true)) return;
    Table blank = filled;
    // FIRST already tells whether a symbol is nullable, so that column earns no marks.
    if (filled.kind == TableKind::records)
      std::erase_if(blank.columns, [](const Column& column) { return column.title == "Nullable"; });
    blank.row = [&](std::size_t which) { return Row{filled.row(which).front()}; };
    writer_->table(blank);
  }
  void finish() override { writer_->finish(); }

 private:
  std::unique_ptr<Document> writer_;
  bool has_table_ = false;
};

}  // namespace

std::unique_ptr<Document> make_document(std::string_view format, Output& output, Style style) {
  if (format == "csv") return csv_document(output, style);
  if (format == "markdown") return markdown_document(output, style);
  if (format == "latex") return latex_document(output);
  return std::make_unique<TextDocument>(output, style);
}

std::unique_ptr<Document> blank_sheet(std::unique_ptr<Document> writer) {
  return std::make_unique<BlankSheet>(std::move(writer));
}

}  // namespace parsegen
