#pragma once

#include <vector>

#include "cli/descriptor.hpp"
#include "commands/host.hpp"

namespace parsegen::cli {

class InputFile final : public commands::InputFile {
 public:
  explicit InputFile(const std::string& path);

  std::string_view read() override;

 private:
  [[noreturn]] void give_up() const;

  std::vector<char> buffer_;
  Descriptor file_;
  bool at_end_ = false;
};

}  // namespace parsegen::cli
