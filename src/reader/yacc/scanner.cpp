#include "reader/yacc/scanner.hpp"

#include <utility>

#include "reader/look_alikes.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::yacc {
namespace {

/// The prologue may come before `%language`, so this looks ahead.
bool is_written_in_d(std::string_view text) {
  for (const std::string_view directive : {"%language", "%skeleton"}) {
    const std::size_t at = text.find(directive);
    if (at == std::string_view::npos) continue;
    const std::string value =
        lower_case(text.substr(at, std::min<std::size_t>(text.find('\n', at) - at, 80)));
    if (value.find("\"d\"") != std::string::npos || value.find(".d\"") != std::string::npos)
      return true;
  }
  return false;
}

}  // namespace

Scanner::Scanner(std::string_view text) : text_(text), code_{text, is_written_in_d(text)} {}

void Scanner::skip_layout() {
  while (at_ < text_.size()) {
    const char c = text_[at_];
    std::size_t end = at_;
    if (is_space(c)) {
      ++end;
    } else if (c == '/') {
      end = code_.skip_comment(at_, /*continues_lines=*/false);
    } else if (c == '#' && text_.substr(at_).starts_with("#line")) {
      end = std::min(text_.find('\n', at_), text_.size());
    } else if (static_cast<unsigned char>(c) >= 0x80) {
      const std::size_t length = code_point_at(text_, at_).length;
      if (trimmed(plain_form(text_.substr(at_, length))).empty()) end += length;
    }
    if (std::exchange(at_, end) == end) return;
  }
}

Token Scanner::take(TokenKind kind, std::size_t end) {
  const std::size_t begin = std::exchange(at_, end);
  return {kind, text_.substr(begin, end - begin), Span::of(begin, end)};
}

std::size_t Scanner::name_end(std::size_t from) const {
  while (from < text_.size() &&
         (is_identifier_character(text_[from]) || text_[from] == '.' || text_[from] == '-'))
    ++from;
  return from;
}

Token Scanner::next() {
  skip_layout();
  Token token = scan();
  if (!token.is_symbol() && token.kind != TokenKind::code) return token;
  skip_layout();
  if (peek() == '[') {
    const std::size_t close = text_.find_first_of("]\n", at_);
    if (close == std::string_view::npos || text_[close] != ']')
      fail("syntax", Span::of(at_, at_ + 1), "this named reference has no closing `]`");
    token.reference_name = trimmed(text_.substr(at_ + 1, close - at_ - 1));
    at_ = close + 1;
    skip_layout();
  }
  if (token.kind == TokenKind::identifier && peek() == ':') {
    token.kind = TokenKind::head;
    ++at_;
  }
  return token;
}

Token Scanner::scan() {
  const char c = peek();
  if (at_ == text_.size()) return take(TokenKind::end, at_);
  if (c == '_' && peek(1) == '(' && peek(2) == '"') {
    at_ += 2;
    const Token translatable = scan_quoted();
    if (peek() == ')') ++at_;
    return translatable;
  }
  if (is_identifier_character(c) || c == '.')
    return take(is_digit(c) ? TokenKind::number : TokenKind::identifier, name_end(at_));
  if (c == '\'' || c == '"') return scan_quoted();
  if (c == '{') return take(TokenKind::code, code_.skip_block(at_));
  if (c == '<') return scan_tag();
  if (c == '%') return scan_percent();
  return take(TokenKind::mark, at_ + code_point_at(text_, at_).length);
}

Token Scanner::scan_percent() {
  if (peek(1) == '%') return take(TokenKind::section, at_ + 2);
  if (peek(1) == '{') return take(TokenKind::prologue, code_.skip_block(at_));
  if (peek(1) == '?') {
    const std::size_t open = text_.find_first_not_of(" \t\n", at_ + 2);
    if (open != std::string_view::npos && text_[open] == '{')
      return take(TokenKind::code, code_.skip_block(open));
  }
  return take(is_letter(peek(1)) ? TokenKind::directive : TokenKind::mark,
              is_letter(peek(1)) ? name_end(at_ + 1) : at_ + 1);
}

Token Scanner::scan_quoted() {
  const char quote = peek();
  for (std::size_t end = at_ + 1; end < text_.size() && text_[end] != '\n'; ++end) {
    if (text_[end] == quote) {
      Token token = take(quote == '"' ? TokenKind::string : TokenKind::character, end + 1);
      token.text = token.text.substr(1, token.text.size() - 2);
      return token;
    }
    if (text_[end] == '\\') ++end;
  }
  fail("syntax", Span::of(at_, at_ + 1), "this quote is never closed", "close it on the same line");
}

Token Scanner::scan_tag() {
  std::size_t depth = 0;
  for (std::size_t end = at_; end < text_.size(); ++end) {
    if (text_[end] == '<') ++depth;
    if (text_[end] == '>' && text_[end - 1] != '-' && --depth == 0)
      return take(TokenKind::tag, end + 1);
  }
  fail("syntax", Span::of(at_, at_ + 1), "this type tag has no closing `>`");
}

}  // namespace parsegen::yacc
