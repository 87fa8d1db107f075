#pragma once

#include <optional>

#include "grammar/draft.hpp"
#include "reader/options.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Reads a grammar in any of the classroom notations. Nothing if it reported an error.
[[nodiscard]] std::optional<Draft> read(const Source& source, const ReadOptions& options,
                                        Diagnostics& diagnostics);

}  // namespace parsegen::textbook
