#pragma once

#include <sys/types.h>

#include <csignal>
#include <string>

#include "cli/descriptor.hpp"

namespace parsegen::cli {

/// While it lives, the signals that would end the program wait.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();

 private:
  sigset_t held_before_{};
};

/// The name of an unfinished file, which is removed however the program ends, short of SIGKILL or
/// a crash.
class TemporaryName {
 public:
  TemporaryName() = default;
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName() { remove(); }

  /// Makes a new file in the folder, open to read and write.
  [[nodiscard]] Descriptor create_in(const std::string& folder, mode_t mode);
  /// Gives the file its lasting name. Returns whether it could.
  [[nodiscard]] bool rename_to(const std::string& name);
  void remove();

  [[nodiscard]] bool exists() const { return !path_.empty(); }

 private:
  static void remove_all_and_end(int signal);
  void forget();

  /// The names that exist form a list, which changes only while signals wait.
  static inline TemporaryName* first_ = nullptr;
  TemporaryName* next_ = nullptr;
  std::string path_;
};

}  // namespace parsegen::cli
