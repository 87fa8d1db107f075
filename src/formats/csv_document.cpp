#include "formats/formats.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// RFC 4180, with an apostrophe before whatever a spreadsheet would take for a formula or strip.
std::string field(std::string text) {
  const std::string_view start = trimmed(text);
  if (!start.empty() && contains(std::string_view("=+-@'"), start.front())) text.insert(0, "'");
  return text.find_first_of("\",;\t\r\n") == std::string::npos
             ? text
             : '"' + replaced(text, "\"", "\"\"") + '"';
}

/// Tables with the same columns continue each other. Listings get their heading as a first column.
class CsvDocument final : public PartialDocument {
 public:
  CsvDocument(Output& output, Style style) : output_(output), style_(style) {}

  void heading(std::string_view text) override { heading_ = text; }

  void sheet_only(const Table& data) override { table(data); }

  void table(const Table& table) override {
    const bool is_listing = table.kind == TableKind::listing;
    const std::string header =
        (is_listing ? "Section," : "") + join(table.columns, ",", [&](const Column& column) {
          return field(style_.spelt(column.title));
        });
    if (header != header_) output_ << (header_.empty() ? "" : "\r\n") << header << "\r\n";
    header_ = header;
    for (std::size_t which = 0; which < table.row_count; ++which) {
      std::vector<std::string> fields(table.columns.size());
      for (Cell& cell : table.row(which)) {
        // A spreadsheet takes `1/2` for a date.
        if (cell.marked && cell.text.find_first_not_of("0123456789/") == std::string::npos)
          cell.text = replaced(cell.text, "/", " | ");
        fields[cell.column] = field(style_.spelt(std::string(trimmed(cell.text))));
      }
      output_ << (is_listing ? field(heading_) + "," : "") << join(fields, ",") << "\r\n";
    }
  }

 private:
  Output& output_;
  Style style_;
  std::string heading_;
  std::string header_;
};

}  // namespace

std::unique_ptr<Document> csv_document(Output& output, Style style) {
  return std::make_unique<CsvDocument>(output, style);
}

}  // namespace parsegen
