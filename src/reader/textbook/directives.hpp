#pragma once

#include <optional>

#include "grammar/draft.hpp"
#include "reader/options.hpp"
#include "reader/textbook/token.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// A name after `%token`, or after `%left` and its kin, which give it a precedence.
struct Declaration {
  Token name;
  Precedence precedence;
  std::optional<Token> pattern;
};

/// What a formal header says. Unlike directives, these only guide the reading.
struct DeclaredSets {
  std::vector<Token> nonterminals;
  std::vector<Token> terminals;
  std::optional<Token> start;
};

struct Directives {
  std::optional<Notation> notation;
  /// Whether the file has a `%notation`, and so was written for parsegen and needs no guesses.
  bool is_native = false;
  std::optional<Token> bar;
  /// Those that need no rule to be one.
  std::vector<Token> nonterminals;
  DeclaredSets sets;
  std::optional<Token> epsilon;
  std::optional<Token> end_marker;
  std::vector<Token> starts;
  /// In file order. That of a `%skip` has a pattern and an empty name.
  std::vector<Declaration> declarations;
  Settings settings;
};

/// Reads and removes the lines that start with a directive of the whole file. Options win over
/// them.
[[nodiscard]] Directives take_directives(std::vector<Line>& lines, const ReadOptions& options,
                                         Diagnostics& diagnostics);

/// Reports the faults among the tokens, and returns whether there were any.
bool report_faults(Tokens tokens, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
