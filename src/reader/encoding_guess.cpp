#include "reader/encoding_guess.hpp"

#include <algorithm>

#include "reader/decode.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

/// The lines that are not ASCII. No character of these encodings holds the byte of a line end.
std::string telling_lines(std::string_view bytes) {
  constexpr std::size_t context = 16;
  std::string sample;
  while (!bytes.empty() && sample.size() < guess_sample_size) {
    std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
    bytes.remove_prefix(std::min(bytes.size(), line.size() + 1));
    const auto first = static_cast<std::size_t>(
        std::find_if(line.begin(), line.end(), [](char c) { return (c & 0x80) != 0; }) -
        line.begin());
    if (first == line.size()) continue;
    line.remove_prefix(first - std::min(first, context));
    sample.append(line.substr(0, guess_sample_size)) += '\n';
  }
  return sample;
}

}  // namespace

bool has_byte_order_mark(std::string_view bytes) {
  return bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") ||
         bytes.starts_with("\xFE\xFF");
}

bool needs_guess(std::string_view bytes) {
  if (is_valid_utf8(bytes) || has_byte_order_mark(bytes) ||
      bytes.find('\0') != std::string_view::npos)
    return false;
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const CodePoint point = code_point_at(bytes, at);
    strays += point.is_valid() ? 0 : 1;
    // Two bytes of another encoding often pass for a character of UTF-8, but seldom for an arrow.
    sequences += point.value == U'→' || point.value == U'ε' ? 4 : point.length > 1 ? 1 : 0;
    at += point.length;
  }
  return strays > sequences;
}

std::vector<EncodingGuess> guess_encodings(std::string_view bytes, const Converters& converters,
                                           const EncodingHints& hints) {
  constexpr int lead_of_default = 1;
  constexpr int lead_of_likely = 3;
  const std::string sample = telling_lines(bytes);
  std::vector<EncodingGuess> guesses;
  for (const LegacyEncoding& encoding : legacy_encodings()) {
    EncodingGuess guess{&encoding, &encoding == hints.likely ? lead_of_likely : 0};
    std::string text;
    if (guess.is_default()) {
      text = decoded(sample);
      guess.score += lead_of_default;
    } else if (const auto converter = converters(std::string(encoding.iconv_name))) {
      std::string_view rest = sample;
      convert_piece(*converter, rest, /*is_last=*/true, text);
    } else {
      continue;
    }
    guess.score += plausibility(text, encoding, hints.expected);
    guesses.push_back(guess);
  }
  std::stable_sort(
      guesses.begin(), guesses.end(),
      [](const EncodingGuess& a, const EncodingGuess& b) { return a.score > b.score; });
  return guesses;
}

}  // namespace parsegen
