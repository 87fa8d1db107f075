#pragma once

#include "commands/command.hpp"

// The layout is our own, since CLI11's changes from one version to the next.

namespace parsegen::commands {

[[nodiscard]] std::string overview(const std::vector<Command>& commands);
[[nodiscard]] std::string help_text(const Command& command);

}  // namespace parsegen::commands
