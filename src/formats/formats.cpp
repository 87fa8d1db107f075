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

std::unique_ptr<Document> text_document(Output& output, Style style) {
  return std::make_unique<TextDocument>(output, style);
}

constexpr DocumentFormat known_formats[] = {
    {"text", /*has_prose=*/true, text_document},
    {"markdown", /*has_prose=*/true, markdown_document},
    {"csv", /*has_prose=*/false, csv_document},
    {"latex", /*has_prose=*/true, [](Output& output, Style) { return latex_document(output); }}};

}  // namespace

std::span<const DocumentFormat> document_formats() {
  return known_formats;
}

std::unique_ptr<Document> make_document(std::string_view format, Output& output, Style style) {
  for (const DocumentFormat& known : known_formats) {
    if (known.name == format) return known.make(output, style);
  }
  return text_document(output, style);
}

std::unique_ptr<Document> blank_sheet(std::unique_ptr<Document> writer) {
  return std::make_unique<BlankSheet>(std::move(writer));
}

}  // namespace parsegen
