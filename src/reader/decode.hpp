#pragma once

#include <string>
#include <string_view>

#include "support/diagnostics.hpp"

namespace parsegen {

/// Turns the bytes of a text file into UTF-8 with LF line ends, a piece at a time.
///
/// A byte-order mark, or the zero bytes of UTF-16, names the encoding. Otherwise the text is UTF-8,
/// and bytes that are not valid UTF-8 are Windows-1252.
class Decoder {
 public:
  /// Appends the text that these bytes complete. An empty piece ends the input.
  void decode(std::string_view bytes, std::string& text);
  /// Where in the first piece with such a byte Windows-1252 was first assumed, or `npos`.
  [[nodiscard]] std::size_t first_legacy_byte() const { return first_legacy_byte_; }

 private:
  enum class Encoding { unknown, utf8, utf16_little, utf16_big };

  void detect(std::string_view& bytes);
  void decode_utf8(std::string_view& bytes, bool at_end, std::string& text);
  void decode_utf16(std::string_view& bytes, bool at_end, std::string& text);
  void put(char32_t value, std::string& text);

  Encoding encoding_ = Encoding::unknown;
  std::string held_back_;
  bool after_carriage_return_ = false;
  std::size_t first_legacy_byte_ = std::string::npos;
};

[[nodiscard]] std::string decoded(std::string_view bytes);

/// The note that says which encoding was guessed.
[[nodiscard]] Diagnostic encoding_note(std::string_view encoding, Span place);

/// Decodes a whole file. Reports a binary file as an error, and a guess at Windows-1252 as a note.
[[nodiscard]] Source decode_source(std::string name, std::string_view bytes,
                                   Diagnostics& diagnostics);

}  // namespace parsegen
