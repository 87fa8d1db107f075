#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>

// Plain reading and writing. A function that fails leaves the cause in `errno`.

namespace parsegen::cli {

/// An open file of this program's own, which no child inherits. It never takes the number of a
/// standard stream that is closed, for messages would then land in it.
class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] static Descriptor open(const std::string& path, int flags, mode_t mode = 0);
  [[nodiscard]] static Descriptor copy_of(int number);
  /// An empty file with no name, which is gone once it is closed.
  [[nodiscard]] static Descriptor scratch();

  [[nodiscard]] explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }
  bool close();

 private:
  explicit Descriptor(int number) : number_(number) {}

  int number_ = -1;
};

/// As much as a pipe holds on Linux.
inline constexpr std::size_t piece_size = std::size_t{1} << 16;

// These two wait, even where another process has made the stream non-blocking.

[[nodiscard]] bool write_all(int descriptor, std::string_view text);
/// The number of bytes read, which is short only at the end of the file; -1 on failure.
[[nodiscard]] ssize_t read_fully(int descriptor, std::span<char> buffer);

}  // namespace parsegen::cli
