#include "reader/yacc/code.hpp"

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace parsegen::yacc {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

}  // namespace

std::size_t CodeSkipper::after(std::string_view closer, std::size_t from,
                               std::size_t otherwise) const {
  const std::size_t found = text.find(closer, from);
  return found == nowhere ? otherwise : found + closer.size();
}

std::size_t CodeSkipper::skip_comment(std::size_t at, bool continues_lines) const {
  std::size_t end = at;
  if (has(at, "//")) {
    do {
      end = after("\n", end, text.size());
    } while (end < text.size() && continues_lines && text[end - 2] == '\\');
  } else if (has(at, "/*")) {
    end = after("*/", at + 2, nowhere);
  } else if (is_d && has(at, "/+")) {
    end = skip_nested_comment(at);
  }
  if (end == nowhere)
    fail("unclosed-comment", Span::of(at, at + 2), "this comment is never closed");
  return end;
}

std::size_t CodeSkipper::skip_nested_comment(std::size_t at) const {
  for (std::size_t depth = 0; at < text.size(); ++at) {
    if (!has(at, "/+") && !has(at, "+/")) continue;
    depth = text[at++] == '/' ? depth + 1 : depth - 1;
    if (depth == 0) return at + 1;
  }
  return nowhere;
}

/// A quote that its line does not close, as in `#error don't`, opens nothing.
std::size_t CodeSkipper::skip_quoted(std::size_t at) const {
  const char quote = text[at];
  if (quote == '`') return after("`", at + 1, at + 1);
  const std::size_t after_quotes =
      has(at, R"(""")") ? text.find_first_not_of(" \t", at + 3) : nowhere;
  const bool is_text_block = after_quotes != nowhere && text[after_quotes] == '\n';
  const std::string_view closer = text.substr(at, is_text_block ? 3 : 1);
  const bool spans_lines = is_text_block || (is_d && quote == '"');
  for (std::size_t end = at + closer.size();
       end < text.size() && (spans_lines || text[end] != '\n'); ++end) {
    if (has(end, closer)) return end + closer.size();
    if (text[end] == '\\') ++end;
  }
  return at + 1;
}

/// A name, a number with its digit separators, or a raw string with its prefix.
std::size_t CodeSkipper::skip_word(std::size_t at) const {
  const auto is_separator = [&](std::size_t end) {
    return is_digit(text[at]) && text[end] == '\'' && end + 1 < text.size() &&
           is_identifier_character(text[end + 1]);
  };
  std::size_t end = at;
  while (end < text.size() && (is_identifier_character(text[end]) || is_separator(end))) ++end;
  if (!has(end, "\"")) return end;
  const std::string_view prefix = text.substr(at, end - at);
  if (is_d && prefix == "r") return after("\"", end + 1, end);
  constexpr std::string_view raw_prefixes[] = {"R", "LR", "uR", "UR", "u8R"};
  constexpr std::size_t longest_delimiter = 16;
  const std::size_t length = text.substr(end + 1, longest_delimiter + 1).find('(');
  if (!contains(raw_prefixes, prefix) || length == nowhere) return end;
  return after(formatted("){}\"", text.substr(end + 1, length)), end + length + 2, end);
}

std::size_t CodeSkipper::skip_reference(std::size_t at) {
  std::size_t begin = at + 1;
  if (has(begin, "<")) {
    const std::size_t close = text.find_first_of(">\n{}", begin);
    if (close != nowhere && text[close] == '>') begin = close + 1;
  }
  if (has(begin, "[")) ++begin;
  std::size_t end = begin;
  while (end < text.size() && is_identifier_character(text[end])) ++end;
  if (end == begin && has(begin, "$")) ++end;
  references.push_back(text.substr(begin, end - begin));
  return end;
}

std::size_t CodeSkipper::skip_mark(std::size_t at, std::size_t& depth) const {
  // `<%` and `%>` are braces too, but the `<%` of `<<%` is not.
  if (has(at, "{") || has(at, "<%")) ++depth;
  if (has(at, "}") || has(at, "%>")) --depth;
  return at + (has(at, "<%") || has(at, "%>") || has(at, "<<") ? 2 : 1);
}

std::size_t CodeSkipper::skip_block(std::size_t open) {
  const bool is_prologue = text[open] == '%';
  std::size_t depth = 1;
  references.clear();
  for (std::size_t at = open + (is_prologue ? 2 : 1); at < text.size();) {
    const char c = text[at];
    if (is_identifier_character(c)) {
      at = skip_word(at);
    } else if (c == '"' || c == '\'' || c == '`') {
      at = skip_quoted(at);
    } else if (c == '/') {
      at = std::max(skip_comment(at, /*continues_lines=*/true), at + 1);
    } else if (is_prologue) {
      if (has(at++, "%}")) return at + 1;
    } else if (c == '$') {
      at = skip_reference(at);
    } else {
      at = skip_mark(at, depth);
      if (depth == 0) return at;
    }
  }
  fail("unclosed-code", Span::of(open, open + (is_prologue ? 2 : 1)), "this code is never closed",
       formatted("end it with `{}`", is_prologue ? "%}" : "}"));
}

}  // namespace parsegen::yacc
