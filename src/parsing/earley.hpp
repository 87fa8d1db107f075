#pragma once

#include "parsing/result.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// Parses with any grammar, ignoring precedence. It refers to its grammar.
class EarleyParser {
 public:
  EarleyParser(const Grammar& grammar, Detail detail, Limits limits);

  [[nodiscard]] ParseResult parse(const TokenCursor& input) const;
  /// An input that is no sentence is also given the nearest one, with an error for each edit.
  [[nodiscard]] ParseResult parse_and_repair(const TokenCursor& input) const;

 private:
  const Grammar& grammar_;
  Detail detail_;
  Limits limits_;
  SymbolFlags usable_;
};

}  // namespace parsegen
