#pragma once

#include <optional>

#include "grammar/draft.hpp"
#include "reader/options.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::yacc {

/// Reads a Bison or Yacc file, leaving out its code. Nothing if it reported an error.
[[nodiscard]] std::optional<Draft> read(const Source& source, const ReadOptions& options,
                                        Diagnostics& diagnostics);

}  // namespace parsegen::yacc
