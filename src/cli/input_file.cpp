#include "cli/input_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "support/text.hpp"

namespace parsegen::cli {

InputFile::InputFile(const std::string& path)
    : commands::InputFile(path),
      buffer_(piece_size),
      file_(path == "-" ? Descriptor::copy_of(STDIN_FILENO) : Descriptor::open(path, O_RDONLY)) {
  if (!file_) give_up();
}

std::string_view InputFile::read() {
  if (at_end_) return {};
  // Whole buffers, so that nothing depends on how a pipe happens to cut the bytes.
  const ssize_t count = read_fully(file_.number(), buffer_);
  if (count < 0) give_up();
  const auto size = static_cast<std::size_t>(count);
  at_end_ = size < buffer_.size();
  return {buffer_.data(), size};
}

void InputFile::give_up() const {
  const char* cause = std::strerror(errno);
  fail("read", {}, formatted("cannot read {}: {}", code(name()), cause));
}

}  // namespace parsegen::cli
