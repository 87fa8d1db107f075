#pragma once

#include "commands/command.hpp"

namespace parsegen::commands {

/// Throws a `Failure` on bad usage.
[[nodiscard]] Arguments parse_arguments(const Command& command, std::vector<std::string> words);

}  // namespace parsegen::commands
