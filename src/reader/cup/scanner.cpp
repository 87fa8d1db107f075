#include "reader/cup/scanner.hpp"

#include <utility>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::cup {

Token Scanner::take(TokenKind kind, std::size_t end) {
  const std::size_t begin = std::exchange(at_, end);
  return {kind, text_.substr(begin, end - begin), Span::of(begin, end)};
}

/// Names are Java's, so they may hold `$` and the letters of any script.
std::size_t Scanner::word_end() const {
  std::size_t end = at_;
  while (end < text_.size() && !is_digit(text_[at_])) {
    const CodePoint next = code_point_at(text_, end);
    if (!is_word_character(next.value) && next.value != '$') break;
    end += next.length;
  }
  return end;
}

void Scanner::skip_stray_character() {
  constexpr std::size_t most_strays = 100;
  const Token stray = take(TokenKind::mark, at_ + code_point_at(text_, at_).length);
  if (++strays_ > most_strays) {
    fail("too-many-errors", stray.place,
         formatted("over {} characters mean nothing to CUP, so this is hardly its file",
                   most_strays),
         "name the file's notation with `--notation`");
  }
  diagnostics_.warning("ignored-text", stray.place,
                       formatted("skipping {}, as CUP does", code(printable(stray.text))),
                       "remove it");
}

Token Scanner::next() {
  while (at_ < text_.size()) {
    if (is_space(text_[at_])) {
      ++at_;
    } else if (has("//")) {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (has("/*")) {
      const std::size_t closer = text_.find("*/", at_ + 2);
      if (closer == std::string_view::npos)
        fail("unclosed-comment", Span::of(at_, at_ + 2), "this comment is never closed");
      at_ = closer + 2;
    } else if (has("{:")) {
      // CUP looks into neither strings nor comments.
      const std::size_t closer = text_.find(":}", at_ + 2);
      if (closer == std::string_view::npos)
        fail("unclosed-code", Span::of(at_, at_ + 2), "this code is never closed",
             "end it with `:}`");
      return take(TokenKind::code, closer + 2);
    } else if (has("::=") || has("%prec")) {
      return take(TokenKind::mark, at_ + (has("::=") ? 3 : 5));
    } else if (contains(std::string_view("?;,*.|[]:<>"), text_[at_])) {
      return take(TokenKind::mark, at_ + 1);
    } else if (const std::size_t end = word_end(); end > at_) {
      return take(TokenKind::word, end);
    } else {
      skip_stray_character();
    }
  }
  return take(TokenKind::end, at_);
}

}  // namespace parsegen::cup
