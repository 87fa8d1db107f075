#pragma once

#include <string>
#include <string_view>

#include "grammar/draft.hpp"

namespace parsegen {

/// A name for each symbol that differs from `ε` and all the others. Only the end marker can be `$`.
[[nodiscard]] IdVector<SymbolId, std::string> unique_names(
    const IdVector<SymbolId, Symbol>& symbols);

/// The text in quotes, with the escapes that a grammar file understands.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace parsegen
