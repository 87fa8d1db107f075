#pragma once

#include <optional>

#include "reader/options.hpp"
#include "reader/outline.hpp"
#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::lemon {

/// By `::=` with a directive of Lemon's, a rule in its style, or the name of a Yacc file.
[[nodiscard]] Sign recognise(const Outline& file);

/// Reads a file for Lemon, leaving out its code. Nothing if it reported an error.
[[nodiscard]] std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                                           Diagnostics& diagnostics);

}  // namespace parsegen::lemon
