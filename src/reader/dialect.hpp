#pragma once

#include "reader/options.hpp"

namespace parsegen {

/// Whether to read the file as Yacc: by the options, its name, or a `%%` at the start of a line.
/// Throws a `Failure` that names the tool if it is a grammar for ANTLR or Lemon.
[[nodiscard]] bool is_yacc_file(const Source& source, const ReadOptions& options);

/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const Source& source);

}  // namespace parsegen
