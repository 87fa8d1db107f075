#include "cli/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utility>

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace parsegen::cli {
namespace {

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

[[noreturn]] void cannot_read(const std::string& name) {
  fail("read", {}, formatted("cannot read {}: {}", code(name), std::strerror(errno)));
}

std::string resolved(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> real(::realpath(path.c_str(), nullptr),
                                                         &std::free);
  return real ? real.get() : path;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : commands::InputFile(path),
      descriptor_(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      buffer_(std::size_t{1} << 16) {
  if (descriptor_ < 0) cannot_read(name());
}

InputFile::~InputFile() {
  if (descriptor_ != STDIN_FILENO) ::close(descriptor_);
}

std::string_view InputFile::read() {
  // Whole buffers, so that nothing depends on how a pipe happens to cut the bytes.
  std::size_t size = 0;
  while (!at_end_ && size < buffer_.size()) {
    const ssize_t count = ::read(descriptor_, buffer_.data() + size, buffer_.size() - size);
    if (count < 0 && errno != EINTR) cannot_read(name());
    at_end_ = count == 0;
    if (count > 0) size += static_cast<std::size_t>(count);
  }
  return {buffer_.data(), size};
}

OutputFile::~OutputFile() {
  if (descriptor_ > STDERR_FILENO) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::give_up() const {
  fail("write", {},
       formatted("cannot write {}: {}", path_ == "-" ? "to standard output" : code(path_),
                 std::strerror(errno)));
}

void OutputFile::open() {
  struct stat status {};
  const bool exists = path_ != "-" && ::stat(path_.c_str(), &status) == 0;
  if (path_ == "-" || path_ == "/dev/stdout") {
    descriptor_ = STDOUT_FILENO;
  } else if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || ::access(path_.c_str(), W_OK) == 0) {
    target_ = resolved(path_);
    const std::string temporary = formatted("{}.{}.tmp", target_, ::getpid());
    descriptor_ = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) temporary_ = temporary;
    if (descriptor_ >= 0 && exists) ::fchmod(descriptor_, status.st_mode & 0777);
  }
  if (descriptor_ < 0) give_up();
}

void OutputFile::write(std::string_view text) {
  if (descriptor_ < 0) open();
  if (write_all(descriptor_, text)) return;
  if (errno == EPIPE) {
    // The parent ignores the signal. End as quietly as if it did not.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  give_up();
}

void OutputFile::commit() {
  if (descriptor_ < 0) open();
  if (temporary_.empty()) return;
  if (::close(std::exchange(descriptor_, -1)) != 0 ||
      std::rename(temporary_.c_str(), target_.c_str()) != 0)
    give_up();
  temporary_.clear();
}

void write_to_standard_error(std::string_view text) {
  write_all(STDERR_FILENO, text);
}

}  // namespace parsegen::cli
