#pragma once

#include <optional>

#include "grammar/phrase_structure.hpp"
#include "reader/options.hpp"
#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Reads a grammar in any of the classroom notations. Nothing if it reported an error.
[[nodiscard]] std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                                           Diagnostics& diagnostics);

/// Reads a grammar that is not context-free, taking heads and capitals as its nonterminals.
/// Nothing, and no diagnostics, if every rule has a single head.
[[nodiscard]] std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                                   const ReadOptions& options,
                                                                   Diagnostics& diagnostics);

}  // namespace parsegen::textbook
