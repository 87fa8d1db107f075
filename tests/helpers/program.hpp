#pragma once

#include <string>

namespace parsegen::testing {

struct Finished {
  int exit = 0;
  std::string out;
  std::string err;

  /// A value of the JSON on standard output, by JSON pointer, in compact form.
  [[nodiscard]] std::string json(const std::string& pointer) const;
};

/// Unlike `empty()`, comparing with this shows the text when a check fails.
inline const std::string no_output;

inline constexpr std::string_view strict_flags =
    "-std=c++17 -Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wpedantic -Werror";

/// A temporary folder with links to `grammars` and `examples`, where commands run with `parsegen`
/// on their path.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  /// Runs a shell command.
  [[nodiscard]] Finished run(const std::string& command, const std::string& input = "") const;

  /// Compiles with `strict_flags` under sanitizers, by the compiler that built the tests.
  [[nodiscard]] Finished compile(const std::string& arguments) const;

 private:
  std::string path_;
};

/// The absolute path of a file of the project.
[[nodiscard]] std::string project_path(const std::string& name);
[[nodiscard]] std::string read_file(const std::string& path);
[[nodiscard]] inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace parsegen::testing
