#include "formats/line_hashes.hpp"

#include <unordered_map>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

std::u16string units_without_blanks(std::string_view text) {
  std::u16string units;
  for (std::size_t at = 0; at < text.size();) {
    const auto character = code_point_at(text, at);
    at += character.length;
    if (character.value > 0xFFFF) {
      units += static_cast<char16_t>(0xD800 + ((character.value - 0x10000) >> 10));
      units += static_cast<char16_t>(0xDC00 + (character.value & 0x3FF));
    } else if (character.value != ' ' && character.value != '\t') {
      units += static_cast<char16_t>(character.value);
    }
  }
  return units;
}

}  // namespace

LineHashes::LineHashes(std::string_view text) {
  constexpr std::size_t window = 100;
  constexpr std::uint64_t base = 37;
  constexpr char16_t end_of_file = 0xFFFF;
  const std::u16string units = units_without_blanks(text) + end_of_file;
  std::unordered_map<std::uint64_t, std::size_t> seen;
  for (std::size_t start = 0; start < units.size(); ++start) {
    if (start > 0 && units[start - 1] != '\n') continue;
    std::uint64_t hash = 0;
    for (std::size_t at = start; at < start + window; ++at)
      hash = hash * base + (at < units.size() ? units[at] : 0);
    lines_.push_back({hash, ++seen[hash]});
  }
}

std::string LineHashes::of(std::size_t line) const {
  return formatted("{:x}:{}", lines_.at(line - 1).hash, lines_.at(line - 1).occurrence);
}

}  // namespace parsegen
