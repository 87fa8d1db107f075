/// A token runs from `start` up to `at`.
struct Cursor {
  const char* start;
  const char* at;
  const char* end;
};

/// Takes the character that no token starts with.
inline Symbol scan_unknown(Cursor& cursor) {
  cursor.at = cursor.start + 1;
  while (cursor.at != cursor.end && continues_character(*cursor.at)) ++cursor.at;
  return Symbol::unknown;
}

/// Editors and `echo` add these, so they are passed over where the grammar has no use for them.
inline bool is_incidental_line_end(const char* at, const char* end) {
  return end - at == 1 ? *at == '\n' || *at == '\r' : at[0] == '\r' && at[1] == '\n';
}
