#pragma once

#include <span>
#include <string>

#include "formats/json_writer.hpp"
#include "formats/style.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// As a compiler writes it: the place and message, the source line with a caret, and the help.
[[nodiscard]] std::string diagnostic_text(const Diagnostic& diagnostic, const Source& source,
                                          const Style& style);
/// The same for many. Of notes and warnings with one code it shows only the first twenty.
[[nodiscard]] std::string diagnostics_text(std::span<const Diagnostic> diagnostics,
                                           const Source& source, const Style& style);

/// The members of a diagnostic's object. Line and column are 0 where it has no place.
void write_diagnostic(JsonWriter& json, const Diagnostic& diagnostic, const Source& source);

}  // namespace parsegen
