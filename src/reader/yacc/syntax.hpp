#pragma once

#include <optional>

#include "grammar/draft.hpp"
#include "reader/yacc/scanner.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::yacc {

struct Declaration {
  enum class Kind { token, precedence, nonterminal, type };

  Kind kind;
  Token name;
  Precedence precedence;
  std::optional<Token> alias;
  /// Whether its token number is 0, which makes it the end marker.
  bool ends_input = false;
};

struct Alternative {
  Token head;
  /// Symbols, and actions. A final action is left out.
  std::vector<Token> parts;
  /// Positions in `parts` of the actions whose value is set or used.
  std::vector<std::size_t> valued;
  std::optional<Token> precedence_of;
  Span place;
  /// Each `%expect` or `%expect-rr`, with the number of parts that it stands after.
  struct RuleExpectation {
    std::size_t parts_before;
    bool is_reduce_reduce;
    Expectation value;
  };
  std::vector<RuleExpectation> expectations;
};

/// A Yacc file as written, before names are resolved.
struct File {
  std::vector<Declaration> declarations;
  std::vector<Token> starts;
  std::vector<Alternative> alternatives;
  Settings settings;
};

[[nodiscard]] File parse_file(std::string_view text, Diagnostics& diagnostics);

}  // namespace parsegen::yacc
