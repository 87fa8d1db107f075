#include "cli/system.hpp"

#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "cli/files.hpp"
#include "support/text.hpp"

namespace parsegen::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

bool is_terminal(Stream stream) {
  return ::isatty(static_cast<int>(stream)) != 0;
}

Style style_of(Stream stream) {
  Style style;
  winsize size{};
  if (is_terminal(stream)) {
    style.colour = environment("NO_COLOR").empty() && environment("TERM") != "dumb";
    if (::ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0) style.width = size.ws_col;
  }
  style.width = parse_number(environment("COLUMNS")).value_or(style.width);
  return style;
}

void show_progress(std::size_t states) {
  write_to_standard_error(states == 0 ? "\r\x1b[K"
                                      : formatted("\rBuilding the automaton: {} states\r", states));
}

void restrain_process([[maybe_unused]] const Limit& megabytes) {
  std::signal(SIGXFSZ, SIG_IGN);
  // The sanitizers reserve terabytes.
#ifndef PARSEGEN_SANITIZE
  rlimit limit{};
  if (::getrlimit(RLIMIT_DATA, &limit) != 0 || megabytes.value >= limit.rlim_cur >> 20) return;
  limit.rlim_cur = megabytes.value << 20;
  ::setrlimit(RLIMIT_DATA, &limit);
#endif
}

}  // namespace parsegen::cli
