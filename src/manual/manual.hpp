#pragma once

#include <string>
#include <vector>

#include "commands/command.hpp"

// Made from the same descriptions as the help, so that they cannot fall behind it.

namespace parsegen::manual {

using Commands = std::vector<commands::Command>;

[[nodiscard]] std::string man_page(const Commands& commands);
[[nodiscard]] std::string bash_completion(const Commands& commands);
[[nodiscard]] std::string zsh_completion(const Commands& commands);
[[nodiscard]] std::string fish_completion(const Commands& commands);

}  // namespace parsegen::manual
