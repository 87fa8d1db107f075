#pragma once

#include "reader/yacc/code.hpp"

namespace parsegen::yacc {

enum class TokenKind : std::uint8_t {
  identifier,
  character,
  string,
  /// An identifier with its colon, which starts a rule.
  head,
  number,
  tag,
  /// An action, a predicate or any other code in braces.
  code,
  prologue,
  directive,
  /// `%%`.
  section,
  /// Any other single character.
  mark,
  end,
};

struct Token {
  TokenKind kind = TokenKind::end;
  /// Without quotes or a colon.
  std::string_view text;
  Span place;
  /// The `[name]` after it.
  std::string_view reference_name;

  [[nodiscard]] bool is_symbol() const { return kind <= TokenKind::string; }
  [[nodiscard]] bool is(char mark) const { return kind == TokenKind::mark && text.front() == mark; }
};

/// Cuts a Yacc file into tokens on request, so that the epilogue is never looked at.
class Scanner {
 public:
  explicit Scanner(std::string_view text);

  Token next();
  /// Of the last code token.
  [[nodiscard]] const std::vector<std::string_view>& references() const { return code_.references; }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  void skip_layout();
  Token take(TokenKind kind, std::size_t end);
  Token scan();
  Token scan_percent();
  Token scan_quoted();
  Token scan_tag();
  [[nodiscard]] std::size_t name_end(std::size_t from) const;

  std::string_view text_;
  CodeSkipper code_;
  std::size_t at_ = 0;
};

}  // namespace parsegen::yacc
