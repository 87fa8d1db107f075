#pragma once

#include "cli/memory_limit.hpp"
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
  std::optional<commands::StoredFile> stored_file(const std::string& path,
                                                  commands::Stream use) override;
  std::string lay_out(std::string_view dot) override;
  bool is_terminal(commands::Stream stream) override;
  /// Colour on a terminal unless `NO_COLOR` is set; the width of the terminal, or `COLUMNS`.
  Style style_of(commands::Stream stream) override;
  std::unique_ptr<Converter> converter(const std::string& encoding) override;
  void limit_memory(std::uint64_t megabytes) override;

 private:
  MemoryLimit memory_;
};

}  // namespace parsegen::cli
