#pragma once

#include <optional>

#include "grammar/phrase_structure.hpp"
#include "reader/options.hpp"
#include "reader/outline.hpp"
#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::jflap {

/// By XML's first line, or by JFLAP's outermost element. The reader refuses any other XML.
[[nodiscard]] Sign recognise(const Outline& file);

/// Reads a `.jff` file, where each character is a symbol and the capitals are the nonterminals.
/// Nothing if it reported an error.
[[nodiscard]] std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                                           Diagnostics& diagnostics);

/// Nothing, and no diagnostics, if the grammar is context-free.
[[nodiscard]] std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                                   const ReadOptions& options,
                                                                   Diagnostics& diagnostics);

}  // namespace parsegen::jflap
