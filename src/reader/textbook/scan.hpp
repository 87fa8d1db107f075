#pragma once

#include "reader/look_alikes.hpp"
#include "reader/textbook/attempt.hpp"
#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Cuts the text into lines of tokens, without comments or blank lines. Quoted symbols and patterns
/// are taken from the source, exactly as typed. `ebnf` makes `(* *)` a comment
/// wherever it stands; otherwise one has to start a line or follow the end of a rule.
[[nodiscard]] std::vector<Line> scan(const MappedText& mapped, bool ebnf, Attempt& attempt);

}  // namespace parsegen::textbook
