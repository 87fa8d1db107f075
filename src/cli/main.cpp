#include "cli/posix_host.hpp"
#include "commands/command_line.hpp"

int main(int argc, char** argv) {
  parsegen::cli::PosixHost host;
  return static_cast<int>(parsegen::commands::run_command_line({argv + 1, argv + argc}, host));
}
