#include "reader/cup/cup.hpp"

#include <unordered_map>
#include <utility>

#include "reader/cup/scanner.hpp"
#include "support/text.hpp"

namespace parsegen::cup {
namespace {

/// CUP wants each symbol declared before its use, so one pass resolves the names too.
class FileReader {
 public:
  FileReader(std::string_view text, const ReadOptions& options, Diagnostics& diagnostics)
      : scanner_(text, diagnostics),
        options_(options),
        diagnostics_(diagnostics),
        token_(scanner_.next()) {}

  RuleTree run() && {
    tree_.settings = {
        .follows_yacc = true, .keeps_unreachable_states = true, .ranking = Ranking::cup};
    while (token_.kind != TokenKind::end) {
      if (read_statement()) continue;
      while (token_.kind != TokenKind::end && advance().text != ";") {
      }
    }
    if (diagnostics_.has_errors()) return {};
    if (tree_.alternatives.empty())
      fail("no-rules", {}, "the file has no rules", "write them as `head ::= body;`");
    add_start();
    return std::move(tree_);
  }

 private:
  Token advance() { return std::exchange(token_, scanner_.next()); }
  [[nodiscard]] bool at_word() const { return token_.kind == TokenKind::word; }

  bool skip(std::string_view text) {
    if (token_.text != text) return false;
    advance();
    return true;
  }

  bool reject(std::string_view expected) {
    const std::string found = token_.kind == TokenKind::end    ? "the end of the file"
                              : token_.kind == TokenKind::code ? "code"
                                                               : code(token_.text);
    diagnostics_.error("syntax", token_.place, formatted("expected {}, not {}", expected, found));
    return false;
  }

  bool expect(std::string_view text) { return skip(text) || reject(code(text)); }

  /// This and its parts return false after a syntax error.
  bool read_statement() {
    if (!at_word()) return reject("a declaration or a rule");
    const Token first = advance();
    const std::string_view word = first.text;
    if (skip("::=")) return read_rule(first);
    if (word == "package" || word == "import" || word == "class") {
      while (at_word() || token_.text == "." || token_.text == "*") advance();
      return expect(";");
    }
    if (word == "action" || word == "parser") return expect("code") && skip_code();
    if (word == "init" || word == "scan") return expect("with") && skip_code();
    if (word == "terminal") return read_symbols(SymbolKind::terminal);
    if (word == "nonterminal" || (word == "non" && skip("terminal")))
      return read_symbols(SymbolKind::nonterminal);
    if (word == "precedence") return read_level();
    if (word != "start" || !skip("with")) return reject("`::=`");
    if (!at_word()) return reject("the start symbol");
    start_ = advance();
    return expect(";");
  }

  bool skip_code() {
    if (token_.kind != TokenKind::code) return reject("code between `{:` and `:}`");
    advance();
    skip(";");
    return true;
  }

  /// What follows a type's first word: `.Name`, `<...>` and `[]`. Returns whether there was any.
  bool skip_rest_of_type() {
    const std::uint32_t begin = token_.place.begin;
    for (std::size_t depth = 0; token_.kind != TokenKind::end && token_.text != ";"; advance()) {
      if (token_.text == "<") {
        ++depth;
      } else if (depth > 0) {
        depth -= token_.text == ">" ? 1 : 0;
      } else if (token_.text == ".") {
        advance();
      } else if (token_.text != "[" && token_.text != "]") {
        break;
      }
    }
    return token_.place.begin != begin;
  }

  bool read_symbols(SymbolKind kind) {
    if (!at_word()) return reject("a name");
    const Token first = advance();
    if (!skip_rest_of_type() && !at_word()) {
      declare(first, kind);
      if (!skip(",")) return expect(";");
    }
    do {
      if (!at_word()) return reject("a name");
      declare(advance(), kind);
    } while (skip(","));
    return expect(";");
  }

  void declare(const Token& name, SymbolKind kind) {
    if (name.text == "error" || names_.contains(name.text)) {
      diagnostics_.error("bad-directive", name.place,
                         formatted("{} is already declared", code(name.text)), "declare it once");
      return;
    }
    names_[name.text] = tree_.symbols.add({.spelling = std::string(name.text),
                                           .kind = kind,
                                           .place = name.place,
                                           .declared = kind == SymbolKind::terminal});
  }

  /// `none` after an error.
  SymbolId symbol_for(const Token& name) {
    if (const auto found = names_.find(name.text); found != names_.end()) return found->second;
    if (name.text == "error")
      return names_[name.text] = tree_.symbols.add({"error", SymbolKind::error_token, name.place});
    std::vector<std::string_view> declared;
    for (const Symbol& symbol : tree_.symbols) declared.push_back(symbol.spelling);
    const auto meant = near_miss(name.text, declared);
    diagnostics_.error("undefined-symbol", name.place,
                       formatted("{} is not declared", code(name.text)),
                       meant ? formatted("did you mean {}?", code(*meant))
                             : "declare it above, with `terminal` or `non terminal`");
    return names_[name.text] = none<SymbolId>;
  }

  /// `none` unless it is a terminal.
  SymbolId ranking_token(const Token& name) {
    const SymbolId id = symbol_for(name);
    if (id == none<SymbolId> || tree_.symbols[id].is_terminal()) return id;
    diagnostics_.warning(
        "ignored-directive", name.place,
        formatted("{} is a nonterminal, so CUP ignores it for precedence", code(name.text)));
    return none<SymbolId>;
  }

  bool read_level() {
    const Precedence precedence{++levels_, skip("left")       ? Associativity::left
                                           : skip("right")    ? Associativity::right
                                           : skip("nonassoc") ? Associativity::nonassoc
                                                              : Associativity::unspecified};
    if (precedence.associativity == Associativity::unspecified)
      return reject("`left`, `right` or `nonassoc`");
    do {
      if (!at_word()) return reject("a terminal");
      const Token name = advance();
      const SymbolId id = ranking_token(name);
      if (id == none<SymbolId>) continue;
      Symbol& symbol = tree_.symbols[id];
      if (symbol.precedence && symbol.precedence != precedence) {
        diagnostics_.warning(
            "ignored-directive", symbol.precedence_place,
            formatted("{} gets another precedence below, which replaces this", code(name.text)),
            "list it on one line only");
      }
      symbol.precedence = precedence;
      symbol.precedence_place = name.place;
    } while (skip(","));
    return expect(";");
  }

  bool read_rule(const Token& name) {
    const auto found = names_.find(name.text);
    const SymbolId head = found == names_.end() ? none<SymbolId> : found->second;
    if (head == none<SymbolId> || tree_.symbols[head].is_terminal()) {
      diagnostics_.warning(
          "ignored-text", name.place,
          formatted("{} is not declared as a nonterminal, so CUP skips its rules", code(name.text)),
          "declare it with `non terminal`");
      while (token_.kind != TokenKind::end && token_.text != ";") advance();
      return expect(";");
    }
    if (has_rules_.size() <= index(head)) has_rules_.resize(tree_.symbols.size());
    if (!has_rules_[head]) tree_.symbols[head].place = name.place;
    has_rules_[head] = true;
    if (!read_alternative(head, name.place, /*is_first=*/true)) return false;
    while (token_.text == "|") {
      if (!read_alternative(head, advance().place, /*is_first=*/false)) return false;
    }
    return skip(";") || reject("`|` or `;`");
  }

  bool read_alternative(SymbolId head, Span opening, bool is_first) {
    RuleNotes notes{!is_first && at_word() ? token_.place : opening};
    // Actions side by side are one.
    Span action;
    while (at_word() || token_.kind == TokenKind::code) {
      const Token part = advance();
      if (part.kind == TokenKind::code) {
        if (!action.is_known()) action = {part.place.begin, part.place.begin + 2};
        continue;
      }
      if (action.is_known()) tree_.add_action({.notes = {std::exchange(action, {})}});
      tree_.add_symbol(symbol_for(part), part.place);
      notes.place = notes.place.through(part.place);
      if (!skip(":")) continue;
      if (!at_word()) return reject("a label");
      advance();
    }
    if (skip("%prec")) {
      if (!at_word()) return reject("a terminal after `%prec`");
      notes.precedence_of = ranking_token(advance());
    }
    options_.limits.rules.check(tree_.alternatives.size() + 1, "the grammar", notes.place);
    tree_.end_alternative(head, std::move(notes));
    return true;
  }

  void add_start() {
    if (options_.start) start_ = {TokenKind::word, *options_.start};
    has_rules_.resize(tree_.symbols.size());
    const auto found = names_.find(start_.text);
    if (start_.kind == TokenKind::end) {
      tree_.starts = {tree_.alternatives.front().head};
    } else if (found != names_.end() && has_rules_[found->second]) {
      tree_.starts = {found->second};
    } else {
      diagnostics_.error("unknown-start", start_.place,
                         formatted("the start symbol {} heads no rule", code(start_.text)),
                         "name a nonterminal");
    }
    // CUP has every terminal declared, even one such as UMINUS that only carries a precedence.
    for (Symbol& symbol : tree_.symbols) symbol.declared = symbol.declared && !symbol.precedence;
  }

  Scanner scanner_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  Token token_;
  Token start_;
  RuleTree tree_;
  std::unordered_map<std::string_view, SymbolId> names_;
  IdVector<SymbolId, bool> has_rules_;
  std::uint32_t levels_ = 0;
};

/// Whether the line starts `non terminal a, b;`. A classroom list has a colon, or no semicolon.
bool declares_nonterminals(std::string_view line) {
  if (!line.starts_with("non")) return false;
  line = trimmed(line.substr(3));
  constexpr std::string_view keyword = "terminal";
  return line.starts_with(keyword) && line.size() > keyword.size() &&
         is_space(line[keyword.size()]) && line.find_first_of(":={") > line.find(';');
}

}  // namespace

Sign recognise(const Outline& file) {
  if (!file.holds("terminal") && !file.holds("java_cup")) return {};
  if (const Span import = file.line_starting({"import java_cup"});
      import.is_known() && file.holds("::="))
    return {Strength::looks, import};
  const Span terminals = file.line_starting({"terminal"});
  if (file.extension() == ".cup" && (terminals.is_known() || file.holds("::=")))
    return {Strength::looks, terminals};
  const bool looks_so = file.holds("::=") && (file.first_line(declares_nonterminals).is_known() ||
                                              (file.holds("{:") && file.holds(":}")) ||
                                              file.line_starting({"start with"}).is_known());
  return looks_so ? Sign::at(terminals, Strength::looks) : Sign{};
}

std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  RuleTree tree = FileReader(source.text(), options, diagnostics).run();
  return diagnostics.has_errors() ? std::nullopt : std::optional(std::move(tree));
}

}  // namespace parsegen::cup
