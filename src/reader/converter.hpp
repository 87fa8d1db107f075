#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace parsegen {

/// Turns the bytes of one encoding into UTF-8, a piece at a time. A host supplies it.
class Converter {
 public:
  enum class Stop { end, invalid, incomplete };

  Converter() = default;
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  virtual ~Converter() = default;

  /// Appends the text of as many bytes as it can, and removes those. No bytes end the input.
  virtual Stop convert(std::string_view& bytes, std::string& text) = 0;
};

/// The converter for an encoding's name in iconv, or null if there is none.
using Converters = std::function<std::unique_ptr<Converter>(const std::string& name)>;

/// The first byte that was not in the encoding.
struct StrayByte {
  /// Where the text has U+FFFD for it, or `npos` if there was none.
  std::size_t at = std::string::npos;
  unsigned char value = 0;

  [[nodiscard]] bool exists() const { return at != std::string::npos; }
};

/// Converts the bytes, with U+FFFD for each that is not in the encoding. Unless `is_last`, it
/// leaves an unfinished character in `bytes`.
StrayByte convert_piece(Converter& converter, std::string_view& bytes, bool is_last,
                        std::string& text);

}  // namespace parsegen
