/// A token runs from `start` up to `at`.
struct Cursor {
  const char* start;
  const char* at;
  const char* end;
};

/// Takes the character that no token starts with.
inline Symbol scan_unknown(Cursor& cursor) {
  cursor.at = cursor.start + 1;
  const unsigned lead = byte_of(*cursor.start);
  const std::ptrdiff_t length = lead < 0xC2 || lead > 0xF4 ? 1
                                : lead < 0xE0              ? 2
                                : lead < 0xF0              ? 3
                                                           : 4;
  if (cursor.end - cursor.start >= length &&
      std::all_of(cursor.at, cursor.start + length, continues_character))
    cursor.at = cursor.start + length;
  return Symbol::unknown;
}

/// Editors and `echo` add these, so they are passed over where the grammar has no use for them.
inline bool is_incidental_line_end(const char* at, const char* end) {
  return end - at == 1 ? *at == '\n' || *at == '\r' : at[0] == '\r' && at[1] == '\n';
}
