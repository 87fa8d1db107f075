#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace parsegen {

struct Column {
  std::string title;
  /// A title over neighbouring columns, such as ACTION.
  std::string group;
  bool right_aligned = false;
  /// Whether its cells are sentences, in which backticks mark code.
  bool is_prose = false;
};

/// A part of a cell's text that names a state or a rule.
struct Reference {
  enum class Kind { state, rule };
  Kind kind;
  std::uint32_t number;
  Span place;
};

struct Cell {
  std::size_t column;
  std::string text;
  /// Draws the eye, as to a conflict.
  bool marked = false;
  std::vector<Reference> references;

  /// Adds a reference to the text. Two in one cell are a conflict.
  void add(std::string_view separator, std::string_view part, Reference::Kind kind,
           std::uint32_t number);
};

/// The cells that are not empty, by column.
using Row = std::vector<Cell>;

/// A row with a cell in every column.
[[nodiscard]] Row row_of(std::vector<std::string> texts);

enum class TableKind {
  /// A few columns of text.
  records,
  /// A column for each symbol, after one that names the row. Mostly empty, and maybe very wide.
  grid,
  /// Aligned lines that need no header.
  listing,
};

/// Rows are made on request, maybe more than once, since a trace can have millions.
struct Table {
  TableKind kind = TableKind::records;
  std::vector<Column> columns;
  std::size_t row_count = 0;
  std::function<Row(std::size_t)> row;
  /// Lines to show next to the table, such as the numbered rules. The first is their title.
  std::vector<std::string> beside;

  void set_rows(std::vector<Row> rows);
};

/// What a result looks like to people, apart from its format. Each format has one writer.
class Document {
 public:
  virtual ~Document() = default;

  virtual void heading(std::string_view text) = 0;
  virtual void paragraph(std::string_view text) = 0;
  /// One line of a list.
  virtual void item(std::string_view text) = 0;
  /// Lines whose spacing matters.
  virtual void lines(const std::vector<std::string>& lines) = 0;
  /// The lines of a file for a program to read, of which no character may change.
  virtual void file(const std::vector<std::string>& lines) = 0;
  virtual void table(const Table& table) = 0;
  /// A table that only adds to the main one, and that a spreadsheet leaves out.
  virtual void side_table(const Table& aside) { table(aside); }
  /// What the other blocks say, for a format that has nothing but tables.
  virtual void sheet_only(const Table& /*table*/) {}
  virtual void finish() {}
};

/// A sentence as alternating pieces: words, what stands between backticks, words again, and so on.
[[nodiscard]] std::vector<std::string_view> words_and_code(std::string_view prose);

}  // namespace parsegen
