#include "reader/yacc/syntax.hpp"

#include <utility>

#include "support/text.hpp"

namespace parsegen::yacc {
namespace {

/// Those that do not affect the tables, and then those that do. An underscore counts as a dash.
constexpr std::string_view known_directives[] = {"%code",
                                                 "%debug",
                                                 "%defines",
                                                 "%destructor",
                                                 "%error-verbose",
                                                 "%file-prefix",
                                                 "%fixed-output-files",
                                                 "%header",
                                                 "%initial-action",
                                                 "%language",
                                                 "%lex-param",
                                                 "%locations",
                                                 "%name-prefix",
                                                 "%no-lines",
                                                 "%nondeterministic-parser",
                                                 "%output",
                                                 "%param",
                                                 "%parse-param",
                                                 "%printer",
                                                 "%pure-parser",
                                                 "%require",
                                                 "%skeleton",
                                                 "%token-table",
                                                 "%union",
                                                 "%verbose",
                                                 "%yacc",
                                                 "%ident",
                                                 "%token",
                                                 "%term",
                                                 "%nterm",
                                                 "%type",
                                                 "%left",
                                                 "%right",
                                                 "%nonassoc",
                                                 "%binary",
                                                 "%precedence",
                                                 "%start",
                                                 "%define",
                                                 "%expect",
                                                 "%expect-rr",
                                                 "%glr-parser",
                                                 "%default-prec",
                                                 "%no-default-prec"};

std::optional<std::uint64_t> number_of(const Token& token) {
  if (token.kind != TokenKind::number) return std::nullopt;
  return lower_case(token.text).starts_with("0x") ? parse_number(token.text.substr(2), 16)
                                                  : parse_number(token.text);
}

class FileParser {
 public:
  FileParser(std::string_view text, Diagnostics& diagnostics)
      : scanner_(text), diagnostics_(diagnostics), token_(scanner_.next()) {}

  File run() && {
    file_.settings.follows_yacc = true;
    read_declarations();
    advance();
    read_rules();
    if (file_.settings.reduce_reduce && !is_glr_) {
      diagnostics_.warning("ignored-directive", file_.settings.reduce_reduce->place,
                           "`%expect-rr` counts only with `%glr-parser`, so it is ignored");
      file_.settings.reduce_reduce.reset();
    }
    return std::move(file_);
  }

 private:
  Token advance() { return std::exchange(token_, scanner_.next()); }
  [[nodiscard]] bool at(TokenKind kind) const { return token_.kind == kind; }
  [[nodiscard]] bool at_section_end() const { return at(TokenKind::section) || at(TokenKind::end); }
  [[nodiscard]] bool at_directive_end() const {
    return at_section_end() || at(TokenKind::directive) || at(TokenKind::prologue) ||
           at(TokenKind::head) || token_.is(';');
  }
  [[nodiscard]] std::string directive_name() const { return replaced(token_.text, "_", "-"); }

  void reject(std::string_view expected) {
    const std::string found = at(TokenKind::end)    ? "the end of the file"
                              : at(TokenKind::code) ? "code"
                                                    : code(token_.text);
    diagnostics_.error("syntax", token_.place, formatted("expected {}, not {}", expected, found));
  }

  void read_declarations() {
    while (!at(TokenKind::section)) {
      if (at(TokenKind::end) || at(TokenKind::head)) {
        fail("syntax", token_.place, "a Yacc file needs a `%%` before its rules",
             "add it, or read the file as a textbook grammar with `--notation spaced`");
      }
      if (at(TokenKind::directive)) {
        read_directive();
      } else if (at_directive_end()) {
        advance();
      } else {
        reject("a directive");
        while (!at_directive_end()) advance();
      }
    }
  }

  void read_directive() {
    const std::string name = directive_name();
    const Token directive = advance();
    if (name == "%token" || name == "%term") return declare(Declaration::Kind::token, {});
    if (name == "%nterm" || name == "%type")
      return declare(name == "%type" ? Declaration::Kind::type : Declaration::Kind::nonterminal,
                     {});
    for (const auto kind : {Associativity::left, Associativity::right, Associativity::nonassoc,
                            Associativity::unspecified}) {
      if (directive_for(kind) == (name == "%binary" ? "%nonassoc" : name))
        return declare(Declaration::Kind::precedence, {++levels_, kind});
    }
    if (name == "%expect" || name == "%expect-rr")
      (name == "%expect" ? file_.settings.shift_reduce : file_.settings.reduce_reduce) =
          read_expectation(directive);
    if (name == "%define") read_definition();
    while (name == "%start" && token_.is_symbol()) file_.starts.push_back(advance());
    if (name.ends_with("default-prec")) file_.settings.default_precedence = name == "%default-prec";
    is_glr_ = is_glr_ || name == "%glr-parser";
    if (!contains(known_directives, name)) warn_of_unknown(directive);
    while (!at_directive_end()) advance();
  }

  void warn_of_unknown(const Token& directive) {
    const auto meant = near_miss(directive.text, known_directives);
    diagnostics_.warning("unknown-directive", directive.place,
                         formatted("ignoring the unknown directive {}", code(directive.text)),
                         meant ? formatted("did you mean `{}`?", *meant) : "");
  }

  Expectation read_expectation(const Token& directive) {
    const auto count = number_of(token_);
    if (count) return {*count, directive.place.through(advance().place)};
    reject("a number of conflicts");
    return {};
  }

  void read_definition() {
    if (at_directive_end()) return;
    const std::string variable = replaced(advance().text, "_", "-");
    std::string_view value = at_directive_end() ? "" : token_.text;
    if (at(TokenKind::code)) value = trimmed(value.substr(1, value.size() - 2));
    if (variable.starts_with("lr.keep-unreachable-state"))
      file_.settings.keeps_unreachable_states = value != "false";
    if (variable != "lr.type") return;
    const auto method = value == "canonical-lr" ? Method::lr1
                        : value == "lr"         ? Method::lr0
                                                : method_named(lower_case(value));
    if (method && is_lr(*method)) {
      file_.settings.method = method;
    } else {
      reject("`lalr`, `ielr` or `canonical-lr`");
    }
  }

  void declare(Declaration::Kind kind, Precedence precedence) {
    const std::size_t first = file_.declarations.size();
    for (; !at_directive_end(); advance()) {
      Declaration* last = file_.declarations.size() > first ? &file_.declarations.back() : nullptr;
      if (at(TokenKind::string) && kind == Declaration::Kind::token && last != nullptr &&
          !last->alias) {
        last->alias = token_;
      } else if (token_.is_symbol()) {
        file_.declarations.push_back({kind, token_, precedence});
      } else if (last != nullptr && number_of(token_)) {
        last->ends_input = number_of(token_) == 0;
      } else if (!at(TokenKind::tag) && !token_.is(',')) {
        reject("the name of a symbol");
      }
    }
  }

  void read_rules() {
    std::optional<Token> head;
    while (!at_section_end()) {
      if (at(TokenKind::head)) head = token_;
      if (at(TokenKind::head) || (head && token_.is('|'))) {
        read_alternative(*head);
      } else if (at(TokenKind::directive)) {
        read_directive();
      } else if (token_.is(';') || at(TokenKind::prologue)) {
        advance();
      } else {
        reject("a rule, which starts with a name and a colon");
        while (!at_directive_end()) advance();
      }
    }
  }

  void read_alternative(const Token& head) {
    const bool is_first = at(TokenKind::head);
    Alternative rule{.head = head, .place = advance().place};
    empty_place_ = {};
    for (bool is_opening = !is_first; read_part(rule); is_opening = false) {
      rule.place = is_opening        ? last_place_
                   : at_action(rule) ? rule.place
                                     : rule.place.through(last_place_);
    }
    if (at_action(rule)) rule.parts.pop_back();
    if (empty_place_.is_known() && !rule.parts.empty())
      diagnostics_.error("syntax", empty_place_, "`%empty` is in a rule that is not empty");
    file_.alternatives.push_back(std::move(rule));
  }

  [[nodiscard]] static bool at_action(const Alternative& rule) {
    return !rule.parts.empty() && rule.parts.back().kind == TokenKind::code;
  }

  /// Returns false at the end of the alternative.
  bool read_part(Alternative& rule) {
    last_place_ = token_.place;
    if (at(TokenKind::directive)) return read_rule_directive(rule);
    if (at_directive_end() || token_.is('|')) return false;
    if (at(TokenKind::code)) {
      note_values(rule);
      last_place_.end = last_place_.begin + 1;
    }
    if (token_.is_symbol() || at(TokenKind::code)) {
      rule.parts.push_back(token_);
    } else if (!rule.parts.empty() && rule.parts.back().is_symbol() &&
               rule.parts.back().place.end == token_.place.begin && at(TokenKind::mark) &&
               contains(std::string_view("?*+("), token_.text.front())) {
      fail("foreign-format", token_.place,
           formatted("{} after a symbol is an extension of Lrama and Menhir, which parsegen does "
                     "not read",
                     code(token_.text)),
           "write the rule out, or quote the mark if it is a token");
    } else if (!at(TokenKind::tag) && !token_.is(',')) {
      reject("a symbol or an action");
    }
    advance();
    return true;
  }

  void note_values(Alternative& rule) const {
    for (const std::string_view reference : scanner_.references()) {
      if (reference == "$") rule.valued.push_back(rule.parts.size());
      if (const auto number = parse_number(reference)) rule.valued.push_back(*number - 1);
      for (std::size_t i = 0; i < rule.parts.size() && !reference.empty(); ++i) {
        if (rule.parts[i].reference_name == reference) rule.valued.push_back(i);
      }
    }
  }

  bool read_rule_directive(Alternative& rule) {
    const std::string name = directive_name();
    const bool is_expectation = name == "%expect" || name == "%expect-rr";
    if (contains(known_directives, name) && !is_expectation) return false;
    const Token directive = advance();
    if (is_expectation) {
      rule.expectations.push_back(
          {rule.parts.size(), name == "%expect-rr", read_expectation(directive)});
    } else if (name == "%empty") {
      empty_place_ = directive.place;
    } else if (name == "%dprec" || name == "%merge") {
      if (at(TokenKind::number) || at(TokenKind::tag)) advance();
    } else if (name != "%prec") {
      warn_of_unknown(directive);
    } else if (!token_.is_symbol()) {
      reject("a token after `%prec`");
    } else {
      if (rule.precedence_of)
        diagnostics_.error("bad-directive", directive.place,
                           "this alternative already has a `%prec`");
      rule.precedence_of = advance();
    }
    return true;
  }

  Scanner scanner_;
  Diagnostics& diagnostics_;
  Token token_;
  File file_;
  std::uint32_t levels_ = 0;
  bool is_glr_ = false;
  Span last_place_;
  Span empty_place_;
};

}  // namespace

File parse_file(std::string_view text, Diagnostics& diagnostics) {
  return FileParser(text, diagnostics).run();
}

}  // namespace parsegen::yacc
