#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

struct ShownCommand {
  std::string command;
  std::string output;
};

/// The `$` commands of a page's `console` blocks, each with the lines below it.
std::vector<ShownCommand> examples_in(const std::string& page) {
  std::vector<ShownCommand> examples;
  bool in_console = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      in_console = line == "```console";
    } else if (in_console && line.starts_with("$ ")) {
      examples.push_back({std::string(line.substr(2))});
    } else if (in_console) {
      examples.at(examples.size() - 1).output += std::string(line) + "\n";
    }
  }
  return examples;
}

}  // namespace

TEST_CASE("the commands in the README and the docs print what the pages show") {
  std::vector<std::string> pages{project_path("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(project_path("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  std::size_t count = 0;
  for (const std::string& page : pages) {
    const Workspace here;
    REQUIRE(here.run("mkdir scripts && ln -s ../build/parsegen scripts/run").exit == 0);
    for (const ShownCommand& example : examples_in(read_file(page))) {
      INFO(page << ": " << example.command);
      CHECK(here.run("exec 2>&1; " + example.command).out == example.output);
      ++count;
    }
  }
  CHECK(count >= 2);
}

}  // namespace parsegen::testing
