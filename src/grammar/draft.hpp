#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/method.hpp"
#include "support/ids.hpp"
#include "support/source.hpp"

namespace parsegen {

enum class Associativity : std::uint8_t { unspecified, left, right, nonassoc };

struct Precedence {
  /// Higher binds tighter; 0 means that none was declared.
  std::uint32_t level = 0;
  Associativity associativity = Associativity::unspecified;

  explicit operator bool() const { return level != 0; }
  bool operator==(const Precedence&) const = default;
};

/// The directive that declares an associativity, such as "%left".
[[nodiscard]] std::string_view directive_for(Associativity associativity);

enum class SymbolKind : std::uint8_t {
  terminal,
  /// The `error` of recovery rules.
  error_token,
  end_marker,
  /// Chooses among several start symbols. It is in no input.
  start_selector,
  nonterminal,
  /// The empty nonterminal that stands for a mid-rule action.
  action_marker,
  /// The head of rule 0.
  added_start,
};

struct Symbol {
  /// The text itself, without quotes or escapes.
  std::string spelling;
  SymbolKind kind = SymbolKind::terminal;
  /// The declaration, first rule or first use.
  Span place;
  /// Named by `%token`.
  bool declared = false;
  /// The quote that it was written in, if any. A bare symbol keeps its name in a clash.
  char quote = '\0';
  /// A second spelling that token input may use.
  std::string alias;
  Precedence precedence;
  Span precedence_place;

  [[nodiscard]] bool is_terminal() const { return kind < SymbolKind::nonterminal; }
};

using Body = std::vector<SymbolId>;

/// The value of `%expect` or `%expect-rr`.
struct Expectation {
  std::size_t count = 0;
  Span place;
};

/// What a rule stands for in its file.
enum class Construct : std::uint8_t { written, group, option, list, action };

struct Origin {
  Construct construct = Construct::written;
  /// For a rule that nobody wrote, the place of the alternative that first needed it.
  Span holder;
};

/// What a rule carries besides its symbols.
struct RuleNotes {
  Span place;
  /// The symbol after `%prec`.
  SymbolId precedence_of = none<SymbolId>;
  /// The name after `%as`.
  std::string label;
  /// The conflicts that a Yacc file expects this rule to be reduced in.
  std::optional<Expectation> shift_reduce;
  std::optional<Expectation> reduce_reduce;
  Origin origin;
};

struct DraftRule {
  SymbolId head;
  Body body;
  RuleNotes notes;
};

/// A `%token NAME /pattern/`, or a `%skip /pattern/`, which has no symbol.
struct TokenPattern {
  SymbolId symbol = none<SymbolId>;
  std::string text;
  Span place;
};

/// Whose rules say which terminal ranks a rule, and which cells precedence settles.
enum class Ranking : std::uint8_t { yacc, cup, lemon };

struct Settings {
  /// Whether it came from a parser generator's file, and so gets Bison's treatment where the
  /// textbook's differs.
  bool follows_yacc = false;
  bool keeps_unreachable_states = false;
  /// Whether a rule without `%prec` takes the precedence of its last terminal.
  bool default_precedence = true;
  /// Whether the first rule is rule 0, so that none is added.
  bool is_augmented = false;
  /// Whether the start rule was written `Z → # P #`. The first marker is the bottom of the stack,
  /// so the body lacks it.
  bool marks_both_ends = false;
  /// The end marker's spelling, if it was given one. Otherwise it is `$`.
  std::string end_marker;
  Ranking ranking = Ranking::yacc;
  std::optional<Method> method;
  std::optional<Expectation> shift_reduce;
  std::optional<Expectation> reduce_reduce;
  std::vector<TokenPattern> patterns;
};

/// A grammar while it is being read or rewritten: plain data, with symbols in any order.
struct Draft {
  IdVector<SymbolId, Symbol> symbols;
  std::vector<DraftRule> rules;
  std::vector<SymbolId> starts;
  Settings settings;
};

}  // namespace parsegen
