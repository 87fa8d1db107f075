#pragma once

#include <sys/resource.h>

#include <cstdint>
#include <optional>

namespace parsegen::cli {

/// A bound on this process's own data, past which an allocation throws `std::bad_alloc`.
class MemoryLimit {
 public:
  /// A tighter limit that the process started with stays.
  void set(std::uint64_t megabytes);

  /// Calls `start`, whose child gets the limit that this process started with.
  template <class Start>
  int lifted_for(Start start) const {
    apply(inherited_);
    const int result = start();
    apply(own_);
    return result;
  }

 private:
  static void apply(const std::optional<rlimit>& limit);

  std::optional<rlimit> inherited_;
  std::optional<rlimit> own_;
};

}  // namespace parsegen::cli
