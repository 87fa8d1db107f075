#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "commands/host.hpp"

// Reading and writing files. Every failure throws a `Failure` that names the file and the cause.

namespace parsegen::cli {

/// A file to read; `-` is standard input.
class InputFile final : public commands::InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile() override;

  std::string_view read() override;

 private:
  int descriptor_;
  std::vector<char> buffer_;
  bool at_end_ = false;
};

/// A file that takes the place of the old one only on `commit`; `-` is standard output.
class OutputFile final : public commands::OutputFile {
 public:
  explicit OutputFile(std::string path) : path_(std::move(path)) {}
  ~OutputFile() override;

  void write(std::string_view text) override;
  void commit() override;

 private:
  void open();
  [[noreturn]] void give_up() const;

  std::string path_;
  /// Where the path leads, and the file that will replace that. Empty for a device or a pipe.
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

/// A failure here has nowhere to be reported, so it is ignored.
void write_to_standard_error(std::string_view text);

}  // namespace parsegen::cli
