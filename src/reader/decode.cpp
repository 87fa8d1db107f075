#include "reader/decode.hpp"

#include <utility>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

constexpr std::size_t longest_sequence = 4;

char32_t from_windows_1252(char byte) {
  constexpr std::u32string_view from_0x80 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  const auto value = static_cast<unsigned char>(byte);
  return value < 0xA0 ? from_0x80[value - 0x80] : value;
}

bool remove_prefix(std::string_view& bytes, std::string_view prefix) {
  if (!bytes.starts_with(prefix)) return false;
  bytes.remove_prefix(prefix.size());
  return true;
}

}  // namespace

void Decoder::decode(std::string_view bytes, std::string& text) {
  const bool at_end = bytes.empty();
  std::string joined = std::exchange(held_back_, {});
  if (!joined.empty()) bytes = joined.append(bytes);
  if (encoding_ == Encoding::unknown && (at_end || bytes.size() >= longest_sequence)) detect(bytes);
  if (encoding_ == Encoding::utf8) {
    decode_utf8(bytes, at_end, text);
  } else if (encoding_ != Encoding::unknown) {
    decode_utf16(bytes, at_end, text);
  }
  held_back_ = bytes;
}

void Decoder::detect(std::string_view& bytes) {
  // Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
  const std::string_view sample = bytes.substr(0, 512);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto mostly = [&](int side) {
    return 8 * zeros[side] >= sample.size() && zeros[side] > 8 * zeros[1 - side];
  };
  if (remove_prefix(bytes, "\xFE\xFF")) {
    encoding_ = Encoding::utf16_big;
  } else if (remove_prefix(bytes, "\xFF\xFE") || mostly(1)) {
    encoding_ = Encoding::utf16_little;
  } else {
    encoding_ =
        !remove_prefix(bytes, "\xEF\xBB\xBF") && mostly(0) ? Encoding::utf16_big : Encoding::utf8;
  }
}

void Decoder::decode_utf8(std::string_view& bytes, bool at_end, std::string& text) {
  if (!after_carriage_return_ && bytes.find('\r') == std::string_view::npos &&
      is_valid_utf8(bytes)) {
    text += std::exchange(bytes, {});
  }
  while (!bytes.empty()) {
    CodePoint point = code_point_at(bytes, 0);
    if (!point.is_valid()) {
      if (!at_end && bytes.size() < longest_sequence) return;
      if (first_legacy_byte_ == std::string::npos) first_legacy_byte_ = text.size();
      point.value = from_windows_1252(bytes.front());
    }
    put(point.value, text);
    bytes.remove_prefix(point.length);
  }
}

void Decoder::decode_utf16(std::string_view& bytes, bool at_end, std::string& text) {
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  const auto unit_at = [&](std::size_t at) -> char32_t {
    if (at + 2 > bytes.size()) return replacement_character;
    return static_cast<unsigned char>(bytes[at + high]) << 8 |
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  while (bytes.size() >= (at_end ? 1 : longest_sequence)) {
    const char32_t first = unit_at(0);
    const char32_t second = unit_at(2);
    if (first >> 10 == 0x36 && second >> 10 == 0x37) {
      put(0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF)), text);
      bytes.remove_prefix(4);
    } else {
      put(first >> 11 == 0x1B ? replacement_character : first, text);
      bytes.remove_prefix(std::min<std::size_t>(2, bytes.size()));
    }
  }
}

void Decoder::put(char32_t value, std::string& text) {
  const bool ends_pair = std::exchange(after_carriage_return_, value == '\r') && value == '\n';
  if (!ends_pair) append_utf8(text, value == '\r' ? '\n' : value);
}

std::string decoded(std::string_view bytes) {
  Decoder decoder;
  std::string text;
  decoder.decode(bytes, text);
  decoder.decode({}, text);
  return text;
}

Diagnostic encoding_note(std::string_view encoding, Span place) {
  return {Severity::note, "encoding", place,
          formatted("this is not UTF-8, so it is read as {}; `--encoding {}` confirms this, and "
                    "another name corrects it",
                    encoding, lower_case(encoding))};
}

Source decode_source(std::string name, std::string_view bytes, Diagnostics& diagnostics) {
  Decoder decoder;
  std::string text;
  decoder.decode(bytes, text);
  decoder.decode({}, text);
  // DOS editors end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  const std::size_t legacy = decoder.first_legacy_byte();
  if (text.find('\0') != std::string::npos || text.starts_with("%PDF-") ||
      text.starts_with("{\\rtf")) {
    diagnostics.error("binary", {}, "this is a binary file or a formatted document, not plain text",
                      "save it as plain text in UTF-8 or UTF-16");
  } else if (legacy != std::string::npos) {
    diagnostics.add(encoding_note("Windows-1252",
                                  Span::of(legacy, legacy + code_point_at(text, legacy).length)));
  }
  return {std::move(name), std::move(text)};
}

}  // namespace parsegen
