#pragma once

#include <optional>

#include "grammar/grammar.hpp"
#include "grammar/phrase_structure.hpp"
#include "reader/options.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// Reads a grammar in any notation and warns of its useless rules, which a Yacc file then loses.
/// Nothing if it reported an error.
[[nodiscard]] std::optional<Grammar> load_grammar(const Source& source, const ReadOptions& options,
                                                  Diagnostics& diagnostics);

/// Reads a grammar that is not context-free. Nothing, and no diagnostics, for any other.
[[nodiscard]] std::optional<PhraseStructure> load_phrase_structure(const Source& source,
                                                                   const ReadOptions& options,
                                                                   Diagnostics& diagnostics);

}  // namespace parsegen
