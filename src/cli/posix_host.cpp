#include "cli/posix_host.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "cli/graphviz.hpp"
#include "cli/iconv_converter.hpp"
#include "cli/input_file.hpp"
#include "cli/output_file.hpp"
#include "cli/paths.hpp"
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
  static_cast<void>(write_all(STDERR_FILENO, text));
}

std::string PosixHost::absolute(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored);
}

std::optional<commands::StoredFile> PosixHost::stored_file(const std::string& path,
                                                           commands::Stream use) {
  if (path == "-") return file_open_as(number_of(use));
  // That is written where it stands, like `-`, and so replaces nothing.
  if (use == commands::Stream::output && names_standard_output(path)) return std::nullopt;
  return file_at(path);
}

std::string PosixHost::lay_out(std::string_view dot) {
  return run_graphviz(dot, memory_);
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

std::unique_ptr<Converter> PosixHost::converter(const std::string& encoding) {
  return iconv_converter(encoding);
}

void PosixHost::limit_memory(std::uint64_t megabytes) {
  memory_.set(megabytes);
}

}  // namespace parsegen::cli
