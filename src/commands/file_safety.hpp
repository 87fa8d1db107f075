#pragma once

#include "commands/command.hpp"
#include "commands/host.hpp"

namespace parsegen::commands {

/// Fills in `reads` and `writes`.
void list_files(const Command& command, Arguments& arguments);

/// Throws a `Failure` if the run would replace a file that it is to read, or write one file twice.
///
/// This looks at the arguments before any work, and not at each file as it is opened: `check` and
/// `grade` go on past a file that fails, and a run that stops early still writes its answer.
void refuse_clashing_files(const Arguments& arguments, Host& host);

}  // namespace parsegen::commands
