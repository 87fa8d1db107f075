#pragma once

#include <functional>

#include "parsing/result.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

struct ParseOptions {
  Method method = Method::lalr;
  Detail detail = Detail::derivation;
  Limits limits;
};

/// Parses one input after another, with tables built once. It refers to its grammar.
struct Parser {
  std::function<ParseResult(TokenCursor&)> parse;
  /// Whether it only ever looks at the current token, so that the input may be a stream.
  bool streams = false;
};

/// Warns if the table has conflicts.
[[nodiscard]] Parser make_parser(const Grammar& grammar, const ParseOptions& options,
                                 Diagnostics& diagnostics);

}  // namespace parsegen
