#pragma once

#include "cli/command.hpp"
#include "reader/options.hpp"

namespace parsegen::cli {

/// The command's own options, then its methods and those that every command has.
[[nodiscard]] std::vector<Option> all_options(const Command& command);

[[nodiscard]] ReadOptions read_options(const Arguments& arguments);
/// The method that a flag names, if one does.
[[nodiscard]] std::optional<Method> named_method(const Arguments& arguments);

[[noreturn]] void usage_error(std::string message, std::string help = {});

}  // namespace parsegen::cli
