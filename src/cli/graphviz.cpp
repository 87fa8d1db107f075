#include "cli/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "cli/descriptor.hpp"
#include "support/diagnostics.hpp"
#include "support/text.hpp"

extern char** environ;

namespace parsegen::cli {
namespace {

/// Unlike a pipe, it never makes either process wait for the other.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view text = {}) : file_(Descriptor::scratch()) {
    if (!file_ || !write_all(descriptor(), text))
      fail("write", {}, formatted("cannot write a temporary file: {}", std::strerror(errno)));
    ::lseek(descriptor(), 0, SEEK_SET);
  }

  [[nodiscard]] int descriptor() const { return file_.number(); }

  [[nodiscard]] std::string text() const {
    std::string text(std::max<off_t>(::lseek(descriptor(), 0, SEEK_END), 0), '\0');
    ::lseek(descriptor(), 0, SEEK_SET);
    if (read_fully(descriptor(), text) != std::ssize(text))
      fail("read", {}, formatted("cannot read a temporary file: {}", std::strerror(errno)));
    return text;
  }

 private:
  Descriptor file_;
};

}  // namespace

std::string run_graphviz(std::string_view graph, const MemoryLimit& memory) {
  // Enough for the first line or two of its complaint.
  constexpr std::size_t most_quoted = 200;
  const std::array streams{ScratchFile(graph), ScratchFile(), ScratchFile()};
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    ::posix_spawn_file_actions_adddup2(&actions, streams.at(stream).descriptor(), stream);
  std::string program = "dot";
  std::string flag = "-Tsvg";
  const std::array<char*, 3> words{program.data(), flag.data(), nullptr};
  pid_t child = 0;
  const int error = memory.lifted_for([&] {
    return ::posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  });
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
  std::string svg = streams[STDOUT_FILENO].text();
  if (status != 0 || svg.find("</svg>") == std::string::npos) {
    fail("graphviz", {},
         "Graphviz's `dot` failed: " +
             printable(trimmed(streams[STDERR_FILENO].text()).substr(0, most_quoted)),
         "`--format dot` prints what it was given");
  }
  return svg;
}

}  // namespace parsegen::cli
