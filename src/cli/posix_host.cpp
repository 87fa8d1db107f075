#include "cli/posix_host.hpp"

#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "cli/files.hpp"
#include "cli/graphviz.hpp"
#include "support/text.hpp"

namespace parsegen::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

int number_of(commands::Stream stream) {
  if (stream == commands::Stream::input) return STDIN_FILENO;
  return stream == commands::Stream::output ? STDOUT_FILENO : STDERR_FILENO;
}

}  // namespace

PosixHost::PosixHost() {
  // A write past a quota then fails, and is reported like any other.
  std::signal(SIGXFSZ, SIG_IGN);
}

std::unique_ptr<commands::InputFile> PosixHost::open(const std::string& path) {
  return std::make_unique<InputFile>(path);
}

std::unique_ptr<commands::OutputFile> PosixHost::create(const std::string& path) {
  return std::make_unique<OutputFile>(path);
}

void PosixHost::tell(std::string_view text) {
  write_to_standard_error(text);
}

std::string PosixHost::absolute(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored);
}

bool PosixHost::is_same_file(const std::string& one, const std::string& other) {
  std::error_code ignored;
  return std::filesystem::equivalent(one, other, ignored);
}

std::string PosixHost::lay_out(std::string_view dot) {
  return run_graphviz(dot);
}

bool PosixHost::is_terminal(commands::Stream stream) {
  return ::isatty(number_of(stream)) != 0;
}

Style PosixHost::style_of(commands::Stream stream) {
  Style style;
  winsize size{};
  if (is_terminal(stream)) {
    style.colour = environment("NO_COLOR").empty() && environment("TERM") != "dumb";
    if (::ioctl(number_of(stream), TIOCGWINSZ, &size) == 0) style.width = size.ws_col;
  }
  style.width = parse_number(environment("COLUMNS")).value_or(style.width);
  return style;
}

void PosixHost::limit_memory([[maybe_unused]] std::uint64_t megabytes) {
  // The sanitizers reserve terabytes.
#ifndef PARSEGEN_SANITIZE
  rlimit limit{};
  if (::getrlimit(RLIMIT_DATA, &limit) != 0 || megabytes >= limit.rlim_cur >> 20) return;
  limit.rlim_cur = megabytes << 20;
  ::setrlimit(RLIMIT_DATA, &limit);
#endif
}

}  // namespace parsegen::cli
