#pragma once

#include <optional>

#include "lexer/lexer.hpp"

namespace parsegen {

/// Each sentence as one line that the lexer splits into just those tokens; or nothing if some
/// sentence has no such line, as when a token is a line end.
[[nodiscard]] std::optional<std::vector<std::string>> source_lines(const Grammar& grammar,
                                                                   const Lexer& lexer,
                                                                   std::span<const Body> sentences);

}  // namespace parsegen
