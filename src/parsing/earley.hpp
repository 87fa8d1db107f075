#pragma once

#include "parsing/result.hpp"
#include "support/limits.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen {

/// Parses with any grammar, ignoring precedence. It refers to its grammar.
class EarleyParser {
 public:
  EarleyParser(const Grammar& grammar, Detail detail, Limits limits);

  [[nodiscard]] ParseResult parse(const TokenCursor& input) const;
  /// An input that is no sentence is also given the nearest one, with an error for each edit.
  [[nodiscard]] ParseResult parse_and_repair(const TokenCursor& input) const;
  /// For an input that is no sentence: the first token that no sentence goes on with.
  [[nodiscard]] ParseError first_error(const TokenCursor& input) const;

 private:
  /// An error for each run of edits that turn the input into the sentence.
  void list_edits(const TokenCursor& input, Symbols sentence, ParseResult& result) const;

  const Grammar& grammar_;
  Detail detail_;
  Limits limits_;
  SymbolFlags usable_;
  /// Errors come from this, since the written rules may go on where no sentence can: towards
  /// `error`, or towards a `$` that has tokens after it.
  InputGrammar inputs_;
  SymbolFlags usable_in_inputs_;
};

}  // namespace parsegen
