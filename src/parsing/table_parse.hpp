#pragma once

#include "parsing/parser.hpp"

namespace parsegen {

/// One parse by an `LlMachine`, `LrMachine` or `OpMachine`, with the recovery that the options or
/// the grammar's `error` rules ask for.
template <class Machine>
[[nodiscard]] ParseResult parse_by_table(const Grammar& grammar, Machine& machine,
                                         const ParseOptions& options, TokenCursor& input);

}  // namespace parsegen
