/// In `scanner_matches`, `Symbol::end` marks text to skip, and `Symbol::unknown` no match.
inline Symbol scan(Cursor& cursor) {
  while ((cursor.start = cursor.at) != cursor.end) {
    Symbol symbol = Symbol::unknown;
    std::size_t state = 1;
    for (const char* at = cursor.start; at != cursor.end && state != 0;) {
      state = scanner_targets[state * scanner_width + scanner_columns[byte_of(*at++)]];
      if (scanner_matches[state] == number_of(Symbol::unknown)) continue;
      symbol = static_cast<Symbol>(scanner_matches[state]);
      cursor.at = at;
    }
    if (symbol == Symbol::unknown) {
      if (!is_incidental_line_end(cursor.at++, cursor.end)) return scan_unknown(cursor);
    } else if (symbol != Symbol::end) {
      return symbol;
    }
  }
  return Symbol::end;
}
