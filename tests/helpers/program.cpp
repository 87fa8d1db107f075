#include "helpers/program.hpp"

#include <nlohmann/json.hpp>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace parsegen::testing {

namespace fs = std::filesystem;

std::string Finished::json(const std::string& pointer) const {
  return nlohmann::ordered_json::parse(out)
      .at(nlohmann::ordered_json::json_pointer(pointer))
      .dump();
}

Workspace::Workspace() : path_(fs::temp_directory_path() / "parsegen-test-XXXXXX") {
  if (::mkdtemp(path_.data()) == nullptr) throw std::runtime_error("no temporary folder");
  for (const std::string folder : {"grammars", "examples"})
    fs::create_directory_symlink(project_path(folder), path_ + "/" + folder);
  fs::create_directory(path_ + "/build");
  fs::create_symlink(PARSEGEN_PROGRAM, path_ + "/build/parsegen");
  fs::create_directory_symlink(PARSEGEN_BUILD "/examples", path_ + "/build/examples");
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void Workspace::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path_ + "/" + name, std::ios::binary) << bytes;
}

std::string Workspace::read(const std::string& name) const {
  return read_file(path_ + "/" + name);
}

Finished Workspace::run(const std::string& command, const std::string& input) const {
  write(".in", input);
  write(".command", "unset COLUMNS\nPATH=\"$PWD/build:$PATH\"\n" + command + "\n");
  const int status = std::system(("cd '" + path_ + "' && bash .command <.in >.out 2>.err").c_str());
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

Finished Workspace::compile(const std::string& arguments) const {
  return run("'" PARSEGEN_COMPILER "' -fsanitize=address,undefined -fno-sanitize-recover=all " +
             std::string(strict_flags) + " " + arguments);
}

std::string project_path(const std::string& name) {
  return std::string(PARSEGEN_ROOT) + "/" + name;
}

std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace parsegen::testing
