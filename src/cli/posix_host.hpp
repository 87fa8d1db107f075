#pragma once

#include "commands/host.hpp"

namespace parsegen::cli {

/// The files, terminal and programs of the process.
class PosixHost final : public commands::Host {
 public:
  PosixHost();

  std::unique_ptr<commands::InputFile> open(const std::string& path) override;
  std::unique_ptr<commands::OutputFile> create(const std::string& path) override;
  void tell(std::string_view text) override;
  std::string absolute(const std::string& path) override;
  bool is_same_file(const std::string& one, const std::string& other) override;
  std::string lay_out(std::string_view dot) override;
  bool is_terminal(commands::Stream stream) override;
  /// Colour on a terminal unless `NO_COLOR` is set; the width of the terminal, or `COLUMNS`.
  Style style_of(commands::Stream stream) override;
  void limit_memory(std::uint64_t megabytes) override;
};

}  // namespace parsegen::cli
