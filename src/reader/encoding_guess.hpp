#pragma once

#include <vector>

#include "reader/converter.hpp"
#include "reader/plausibility.hpp"

namespace parsegen {

/// The most bytes that a guess looks at.
inline constexpr std::size_t guess_sample_size = std::size_t{1} << 16;

/// What a grammar tells about the encoding of its input and sheets.
struct EncodingHints {
  Characters expected;
  /// The grammar's own, if it was guessed.
  const LegacyEncoding* likely = nullptr;
};

struct EncodingGuess {
  const LegacyEncoding* encoding;
  int score;

  /// Windows-1252, which `Decoder` reads without a converter.
  [[nodiscard]] bool is_default() const { return encoding == legacy_encodings().data(); }
};

/// Whether the bytes start with a byte-order mark.
[[nodiscard]] bool has_byte_order_mark(std::string_view bytes);
/// False for UTF-16, and for UTF-8 even if it has some stray bytes.
[[nodiscard]] bool needs_guess(std::string_view bytes);

/// The encodings that have a converter, the most plausible first. Windows-1252 is always one.
[[nodiscard]] std::vector<EncodingGuess> guess_encodings(std::string_view bytes,
                                                         const Converters& converters,
                                                         const EncodingHints& hints = {});

}  // namespace parsegen
