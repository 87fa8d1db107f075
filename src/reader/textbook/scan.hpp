#pragma once

#include "reader/look_alikes.hpp"
#include "reader/textbook/token.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Cuts the text into lines of tokens, without comments or blank lines. Quoted symbols and patterns
/// are taken from `source`, exactly as typed. `ebnf` makes `(* *)` a comment.
[[nodiscard]] std::vector<Line> scan(const MappedText& mapped, const Source& source, bool ebnf);

}  // namespace parsegen::textbook
