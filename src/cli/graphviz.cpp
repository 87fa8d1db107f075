#include "cli/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "support/diagnostics.hpp"
#include "support/text.hpp"

extern char** environ;

namespace parsegen::cli {
namespace {

/// Unlike a pipe, it never makes either process wait for the other.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view text = {}) {
    if (!file_ || (!text.empty() && std::fwrite(text.data(), text.size(), 1, file_.get()) != 1) ||
        std::fflush(file_.get()) != 0)
      fail("write", {}, formatted("cannot write a temporary file: {}", std::strerror(errno)));
    std::rewind(file_.get());
  }

  [[nodiscard]] int descriptor() const { return ::fileno(file_.get()); }

  [[nodiscard]] std::string text() const {
    std::rewind(file_.get());
    std::string text;
    for (int c = 0; (c = std::fgetc(file_.get())) != EOF;) text += static_cast<char>(c);
    return text;
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Close> file_{std::tmpfile()};
};

}  // namespace

std::string run_graphviz(std::string_view graph) {
  const std::array streams{ScratchFile(graph), ScratchFile(), ScratchFile()};
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    ::posix_spawn_file_actions_adddup2(&actions, streams.at(stream).descriptor(), stream);
  std::string program = "dot";
  std::string flag = "-Tsvg";
  const std::array<char*, 3> words{program.data(), flag.data(), nullptr};
  pid_t child = 0;
  const int error =
      ::posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    fail("graphviz", {},
         formatted("cannot start Graphviz's `dot`, which lays out pictures: {}",
                   std::strerror(error)),
         "install it with `apt install graphviz` or `brew install graphviz`; `--format dot` does "
         "without");
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  std::string svg = streams[1].text();
  if (status != 0 || svg.find("</svg>") == std::string::npos) {
    fail("graphviz", {},
         "Graphviz's `dot` failed: " + printable(trimmed(streams[2].text()).substr(0, 200)),
         "`--format dot` prints what it was given");
  }
  return svg;
}

}  // namespace parsegen::cli
