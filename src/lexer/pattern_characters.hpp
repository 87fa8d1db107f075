#pragma once

#include "lexer/pattern.hpp"

namespace parsegen {

/// A position in the text of a pattern.
struct PatternCursor {
  std::string_view text;
  std::size_t origin;
  std::size_t at = 0;

  [[nodiscard]] bool at_end() const { return at == text.size(); }
  bool take(std::string_view expected) {
    if (!text.substr(at).starts_with(expected)) return false;
    at += expected.size();
    return true;
  }
  /// Fails at the text from `begin` up to here.
  [[noreturn]] void reject(std::size_t begin, std::string message, std::string help = {}) const {
    fail("bad-pattern", Span::of(origin + begin, origin + at), std::move(message), std::move(help));
  }
};

/// Reads whatever stands for one character: itself, an escape, a `.` or a class.
[[nodiscard]] CharacterSet read_characters(PatternCursor& cursor);

}  // namespace parsegen
