/// The longest of the sorted `input_names` that starts the text. The candidates narrow byte by
/// byte.
inline Symbol scan_name(Cursor& cursor) {
  Symbol symbol = Symbol::unknown;
  const Name* first = std::begin(input_names);
  const Name* last = std::end(input_names);
  for (std::size_t length = 0; cursor.start + length != cursor.end; ++length) {
    const unsigned byte = byte_of(cursor.start[length]);
    first = std::partition_point(first, last, [&](const Name& name) {
      return name.text.size() == length || byte_of(name.text[length]) < byte;
    });
    last = std::partition_point(
        first, last, [&](const Name& name) { return byte_of(name.text[length]) == byte; });
    if (first == last) break;
    if (first->text.size() > length + 1) continue;
    symbol = first->symbol;
    cursor.at = cursor.start + length + 1;
  }
  return symbol;
}

inline void skip_spaces(Cursor& cursor) {
  while (cursor.at != cursor.end && is_space(*cursor.at)) ++cursor.at;
}

inline void skip_opening_marker(Cursor& cursor) {
  skip_spaces(cursor);
  cursor.start = cursor.at;
  if (scan_name(cursor) != Symbol::end) cursor.at = cursor.start;
}

/// Reads terminal names. A final end marker is allowed, and `ε` stands for nothing.
inline Symbol scan(Cursor& cursor) {
  const bool is_first = cursor.at == cursor.start;
  if (marks_both_ends && is_first) skip_opening_marker(cursor);
  for (;; cursor.at += 2) {
    skip_spaces(cursor);
    cursor.start = cursor.at;
    if (cursor.at == cursor.end) return Symbol::end;
    const Symbol symbol = scan_name(cursor);
    if (symbol == Symbol::end) {
      skip_spaces(cursor);
      return cursor.at == cursor.end ? Symbol::end : scan_unknown(cursor);
    }
    if (symbol != Symbol::unknown) return symbol;
    if (cursor.end - cursor.at < 2 || std::string_view(cursor.at, 2) != "\xCE\xB5")
      return scan_unknown(cursor);
  }
}
