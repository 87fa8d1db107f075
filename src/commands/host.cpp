#include "commands/host.hpp"

#include "support/text.hpp"

namespace parsegen::commands {

std::string InputFile::read_all(const Limit& size) {
  std::string bytes;
  for (std::string_view piece = read(); !piece.empty(); piece = read()) {
    bytes += piece;
    size.check(bytes.size(), code(name_));
  }
  return bytes;
}

}  // namespace parsegen::commands
