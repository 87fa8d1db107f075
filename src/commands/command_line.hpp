#pragma once

#include "commands/command.hpp"
#include "commands/host.hpp"

namespace parsegen::commands {

/// Does what `parsegen WORDS...` does. Every failure becomes a message and `Exit::no_answer`.
[[nodiscard]] Exit run_command_line(const std::vector<std::string>& words, Host& host);

}  // namespace parsegen::commands
