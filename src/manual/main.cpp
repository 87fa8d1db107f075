// A build step: writes the man page and the shell completions into a folder.

#include <fstream>

#include "manual/manual.hpp"

int main(int argc, char** argv) {
  using namespace parsegen::manual;
  if (argc != 2) return 2;
  const Commands commands = parsegen::commands::all_commands();
  const auto write = [&](const char* name, const std::string& text) {
    return static_cast<bool>(std::ofstream(std::string(argv[1]) + "/" + name)
                             << text << std::flush);
  };
  const bool wrote_all = write("parsegen.1", man_page(commands)) &&
                         write("parsegen.bash", bash_completion(commands)) &&
                         write("_parsegen", zsh_completion(commands)) &&
                         write("parsegen.fish", fish_completion(commands));
  return wrote_all ? 0 : 2;
}
