#include "reader/converter.hpp"

#include "support/unicode.hpp"

namespace parsegen {

StrayByte convert_piece(Converter& converter, std::string_view& bytes, bool is_last,
                        std::string& text) {
  StrayByte first;
  while (!bytes.empty()) {
    const Converter::Stop stop = converter.convert(bytes, text);
    if (bytes.empty() || (stop == Converter::Stop::incomplete && !is_last)) break;
    if (!first.exists()) first = {text.size(), static_cast<unsigned char>(bytes.front())};
    append_utf8(text, replacement_character);
    bytes.remove_prefix(1);
  }
  if (is_last) converter.convert(bytes, text);
  return first;
}

}  // namespace parsegen
