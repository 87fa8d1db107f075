#pragma once

#include <memory>

#include "commands/invocation.hpp"
#include "lexer/splitter.hpp"

// The input to parse, as the commands that take one find and split it.

namespace parsegen::commands {

[[nodiscard]] Option tokens_option();

/// Throws a `Failure` if the input is given twice, or competes with the grammar for standard input.
/// `default_path` is where it comes from if nothing names it.
void check_input_arguments(const Arguments& arguments, const std::string& default_path);

/// The grammar's lexer if it has patterns, unless `--tokens` asks for terminal names.
[[nodiscard]] std::unique_ptr<Splitter> splitter_for(const Invocation& invocation,
                                                     const Grammar& grammar);

/// The file of input, in bytes that the splitter can decode.
[[nodiscard]] std::unique_ptr<InputFile> open_input(Invocation& invocation, const Grammar& grammar,
                                                    const std::string& path);
/// The same for the input that is an argument.
[[nodiscard]] std::string input_argument(Invocation& invocation, const Grammar& grammar);

[[nodiscard]] std::string read_input(InputFile& file);

}  // namespace parsegen::commands
