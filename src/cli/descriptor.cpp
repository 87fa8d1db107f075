#include "cli/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace parsegen::cli {
namespace {

/// After a failed call: whether to make it again, once the stream is ready for `event`.
bool may_retry(int descriptor, short event) {
  if (errno == EINTR) return true;
  if (errno != EAGAIN && errno != EWOULDBLOCK) return false;
  pollfd wanted{descriptor, event, 0};
  return ::poll(&wanted, 1, /*timeout=*/-1) >= 0 || errno == EINTR;
}

}  // namespace

Descriptor Descriptor::open(const std::string& path, int flags, mode_t mode) {
  Descriptor opened(::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode));
  if (opened && opened.number() <= STDERR_FILENO) return copy_of(opened.number());
  return opened;
}

Descriptor Descriptor::copy_of(int number) {
  return Descriptor(::fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

Descriptor Descriptor::scratch() {
  std::FILE* file = std::tmpfile();
  if (file == nullptr) return {};
  Descriptor copy = copy_of(::fileno(file));
  std::fclose(file);
  return copy;
}

bool Descriptor::close() {
  return number_ < 0 || ::close(std::exchange(number_, -1)) == 0;
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count < 0 && !may_retry(descriptor, POLLOUT)) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

ssize_t read_fully(int descriptor, std::span<char> buffer) {
  std::size_t size = 0;
  while (size < buffer.size()) {
    const ssize_t count = ::read(descriptor, buffer.data() + size, buffer.size() - size);
    if (count == 0) break;
    if (count < 0 && !may_retry(descriptor, POLLIN)) return -1;
    if (count > 0) size += static_cast<std::size_t>(count);
  }
  return static_cast<ssize_t>(size);
}

}  // namespace parsegen::cli
