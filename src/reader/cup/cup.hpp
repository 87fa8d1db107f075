#pragma once

#include <optional>

#include "reader/options.hpp"
#include "reader/outline.hpp"
#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::cup {

/// By its declarations of symbols, its `{: :}` code, or its name.
[[nodiscard]] Sign recognise(const Outline& file);

/// Reads a file for CUP 0.11b, leaving out its code. Nothing if it reported an error.
[[nodiscard]] std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                                           Diagnostics& diagnostics);

}  // namespace parsegen::cup
