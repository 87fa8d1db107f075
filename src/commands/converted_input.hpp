#pragma once

#include "commands/invocation.hpp"

namespace parsegen::commands {

/// The input to parse, converted to UTF-8 as it is read if it is in a legacy encoding. Bytes that
/// are Unicode already, or Windows-1252, pass as they are, and are the splitter's to decode.
///
/// Source text is guessed at only for a grammar with characters beyond ASCII, since patterns may
/// match any bytes.
[[nodiscard]] std::unique_ptr<InputFile> converted_input(std::unique_ptr<InputFile> file,
                                                         Invocation& invocation,
                                                         const Grammar& grammar,
                                                         bool is_source_text);

}  // namespace parsegen::commands
