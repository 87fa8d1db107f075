#include "reader/lemon/syntax.hpp"

#include <utility>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::lemon {
namespace {

constexpr std::string_view list_directives[] = {"left",     "right",    "nonassoc",   "token",
                                                "fallback", "wildcard", "token_class"};
/// Each takes one word, string or block of code; the last two take a symbol before that.
constexpr std::string_view value_directives[] = {"code",
                                                 "default_destructor",
                                                 "default_type",
                                                 "extra_argument",
                                                 "extra_context",
                                                 "free",
                                                 "include",
                                                 "name",
                                                 "parse_accept",
                                                 "parse_failure",
                                                 "realloc",
                                                 "stack_overflow",
                                                 "stack_size",
                                                 "stack_size_limit",
                                                 "start_symbol",
                                                 "syntax_error",
                                                 "token_destructor",
                                                 "token_prefix",
                                                 "token_type",
                                                 "destructor",
                                                 "type"};

/// A token is told by its first character, and is empty at the end of the file.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  Name next() {
    for (std::size_t before = std::string_view::npos; std::exchange(before, at_) != at_;)
      at_ = at_ < text_.size() && is_space(text_[at_]) ? at_ + 1 : after_comment(at_);
    const std::size_t begin = std::exchange(at_, token_end());
    return {text_.substr(begin, at_ - begin), Span::of(begin, at_)};
  }

 private:
  [[nodiscard]] bool has(std::size_t at, std::string_view piece) const {
    return text_.substr(at).starts_with(piece);
  }

  [[nodiscard]] std::size_t after_comment(std::size_t at) const {
    if (has(at, "//")) return std::min(text_.find('\n', at), text_.size());
    if (!has(at, "/*")) return at;
    const std::size_t closer = text_.find("*/", at + 2);
    if (closer == std::string_view::npos)
      fail("unclosed-comment", Span::of(at, at + 2), "this comment is never closed");
    return closer + 2;
  }

  /// As in Lemon, a quote in code runs to its partner, across lines too.
  [[nodiscard]] std::size_t code_end() const {
    std::size_t depth = 0;
    for (std::size_t at = at_; at < text_.size();) {
      const char c = text_[at];
      at = std::max(after_comment(at), at + 1);
      if (c == '{') ++depth;
      if (c == '}' && --depth == 0) return at;
      if (c != '"' && c != '\'') continue;
      while (at < text_.size() && text_[at] != c) at += text_[at] == '\\' ? 2 : 1;
      ++at;
    }
    fail("unclosed-code", Span::of(at_, at_ + 1), "this code is never closed", "end it with `}`");
  }

  [[nodiscard]] std::size_t token_end() const {
    if (has(at_, "{")) return code_end();
    if (has(at_, "::=")) return at_ + 3;
    if (has(at_, "\"")) {
      const std::size_t closer = text_.find('"', at_ + 1);
      if (closer == std::string_view::npos)
        fail("syntax", Span::of(at_, at_ + 1), "this quote is never closed");
      return closer + 1;
    }
    std::size_t end = at_;
    while (end < text_.size() && is_identifier_character(text_[end])) ++end;
    return end > at_ ? end : at_ + code_point_at(text_, at_).length;
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

class FileParser {
 public:
  FileParser(std::string_view text, Diagnostics& diagnostics)
      : scanner_(text), diagnostics_(diagnostics), token_(scanner_.next()) {}

  File run() && {
    while (!token_.text.empty()) {
      if (read_statement()) continue;
      while (!token_.text.empty() && token_.text != "%" && advance().text != ".") {
      }
    }
    return std::move(file_);
  }

 private:
  Name advance() { return std::exchange(token_, scanner_.next()); }
  [[nodiscard]] char initial() const { return token_.text.empty() ? '\0' : token_.text.front(); }

  bool skip(std::string_view text) {
    if (token_.text != text) return false;
    advance();
    return true;
  }

  bool reject(std::string_view expected, std::string help = {}) {
    const std::string found = token_.text.empty() ? "the end of the file"
                              : initial() == '{'  ? "code"
                                                  : code(printable(token_.text));
    diagnostics_.error("syntax", token_.place, formatted("expected {}, not {}", expected, found),
                       std::move(help));
    return false;
  }

  bool expect(std::string_view text) { return skip(text) || reject(code(text)); }
  bool skip_bar() { return skip("|") || skip("/"); }

  /// This and its parts return false after a syntax error.
  bool read_statement() {
    if (skip("%")) return read_directive();
    if (is_lower(initial())) return read_rule();
    if (initial() == '{' && (!file_.rules.empty() || diagnostics_.has_errors())) {
      advance();
      return true;
    }
    if (file_.rules.empty() || !skip("["))
      return reject("a rule or a directive", "a rule's head starts with a small letter");
    if (!is_upper(initial())) return reject("a token");
    if (file_.rules.back().precedence_of)
      diagnostics_.error("bad-directive", token_.place, "this rule already has a precedence");
    file_.rules.back().precedence_of = advance();
    return expect("]");
  }

  bool skip_label() {
    if (!skip("(")) return true;
    if (!is_letter(initial())) return reject("a label");
    advance();
    return expect(")");
  }

  bool read_rule() {
    Rule rule{.head = advance()};
    if (!skip_label() || !expect("::=")) return false;
    while (is_letter(initial())) {
      Part& part = rule.parts.emplace_back(1, advance());
      for (;;) {
        if (!skip_label()) return false;
        if (!skip_bar()) break;
        if (!is_upper(initial()) || !is_upper(part.front().text.front()))
          return reject("a token on each side of the bar", "write each alternative as a rule");
        part.push_back(advance());
      }
    }
    rule.place = rule.head.place.through(token_.place);
    if (!skip(".")) return reject("a symbol or `.`");
    file_.rules.push_back(std::move(rule));
    return true;
  }

  bool read_list(const Name& directive) {
    TokenList list{directive};
    const bool is_class = directive.text == "token_class";
    if (is_class && !is_lower(initial())) return reject("a name that starts with a small letter");
    if (is_class) list.names.push_back(advance());
    while (is_upper(initial()) || (is_class && skip_bar())) {
      if (!is_upper(initial())) return reject("a token");
      list.names.push_back(advance());
    }
    if (!skip(".")) return reject("a token or `.`", "a token starts with a capital");
    file_.lists.push_back(std::move(list));
    return true;
  }

  bool read_directive() {
    if (!is_letter(initial())) return reject("the name of a directive");
    const Name directive = advance();
    if (contains(list_directives, directive.text)) return read_list(directive);
    if (!contains(value_directives, directive.text)) {
      const auto meant = near_miss(directive.text, value_directives);
      diagnostics_.warning("unknown-directive", directive.place,
                           formatted("ignoring {}, which is no directive of Lemon's",
                                     code('%' + std::string(directive.text))),
                           meant ? formatted("did you mean `%{}`?", *meant) : "");
      if (token_.text == "%") return true;
    }
    if (directive.text == "type" || directive.text == "destructor") {
      if (!is_letter(initial())) return reject("a symbol");
      advance();
    }
    if (directive.text == "include" && skip("<")) {
      while (is_identifier_character(initial()) || contains(std::string_view("./-"), initial()))
        advance();
      return expect(">");
    }
    const bool is_wrapped = initial() == '{' || initial() == '"';
    if (!is_wrapped && !is_identifier_character(initial())) return reject("the directive's value");
    Name value = advance();
    if (is_wrapped) value.text = trimmed(value.text.substr(1, value.text.size() - 2));
    if (directive.text == "start_symbol") file_.start = value;
    return true;
  }

  Scanner scanner_;
  Diagnostics& diagnostics_;
  Name token_;
  File file_;
};

}  // namespace

File parse_file(std::string_view text, Diagnostics& diagnostics) {
  return FileParser(text, diagnostics).run();
}

}  // namespace parsegen::lemon
