#pragma once

#include "commands/command.hpp"
#include "reader/options.hpp"

namespace parsegen::commands {

/// The command's own options, then its methods and those that every command has.
[[nodiscard]] std::vector<Option> all_options(const Command& command);

[[nodiscard]] ReadOptions read_options(const Arguments& arguments);
/// The method that a flag names, if one does.
[[nodiscard]] std::optional<Method> named_method(const Arguments& arguments);

/// Refuses an option that means nothing without a certain method.
void require_method_for(const Arguments& arguments, std::string_view option, Method needed,
                        std::optional<Method> method);

[[noreturn]] void usage_error(std::string message, std::string help = {});

}  // namespace parsegen::commands
