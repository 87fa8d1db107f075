#pragma once

#include <optional>

#include "reader/options.hpp"
#include "reader/outline.hpp"
#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::yacc {

/// Such as `parse.y`.
[[nodiscard]] bool has_usual_name(const Outline& file);

/// By a `%%` at the start of a line, or else by the file's name.
[[nodiscard]] Sign recognise(const Outline& file);

/// Reads a Bison or Yacc file, leaving out its code. Nothing if it reported an error.
[[nodiscard]] std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                                           Diagnostics& diagnostics);

}  // namespace parsegen::yacc
