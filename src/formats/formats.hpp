#pragma once

#include <memory>
#include <span>

#include "formats/document.hpp"
#include "formats/output.hpp"
#include "formats/style.hpp"

namespace parsegen {

struct DocumentFormat {
  /// As it stands after `--format`.
  std::string_view name;
  /// Whether it has room for sentences beside its tables.
  bool has_prose;
  std::unique_ptr<Document> (*make)(Output&, Style);
};

/// Plain text comes first.
[[nodiscard]] std::span<const DocumentFormat> document_formats();

/// The writer of a format, by its name after `--format`. Plain text for one that has no writer.
[[nodiscard]] std::unique_ptr<Document> make_document(std::string_view format, Output& output,
                                                      Style style);

/// Passes on only the first table, with nothing but its headers and the names of its rows.
[[nodiscard]] std::unique_ptr<Document> blank_sheet(std::unique_ptr<Document> writer);

/// A document that drops everything, for writers that want only some kinds of block.
class PartialDocument : public Document {
 public:
  void heading(std::string_view /*text*/) override {}
  void paragraph(std::string_view /*text*/) override {}
  void item(std::string_view /*text*/) override {}
  void lines(const std::vector<std::string>& /*lines*/) override {}
  void file(const std::vector<std::string>& /*lines*/) override {}
  void table(const Table& /*table*/) override {}
  void side_table(const Table& /*aside*/) override {}
};

[[nodiscard]] std::unique_ptr<Document> csv_document(Output& output, Style style);
[[nodiscard]] std::unique_ptr<Document> markdown_document(Output& output, Style style);
[[nodiscard]] std::unique_ptr<Document> latex_document(Output& output);

}  // namespace parsegen
