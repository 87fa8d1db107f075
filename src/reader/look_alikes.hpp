#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"

namespace parsegen {

/// A text derived from a source, which knows where each of its bytes came from.
struct MappedText {
  std::string text;
  /// For each byte, the source bytes that it stands for.
  std::vector<Span> origins;

  void append(std::string_view piece, Span origin) {
    text += piece;
    origins.insert(origins.end(), piece.size(), origin);
  }
  /// Appends a view into another text.
  void append(const MappedText& other, std::string_view piece) {
    const auto begin = other.origins.begin() + (piece.data() - other.text.data());
    text += piece;
    origins.insert(origins.end(), begin, begin + std::ssize(piece));
  }
  [[nodiscard]] Span origin(std::string_view piece) const {
    const auto begin = static_cast<std::size_t>(piece.data() - text.data());
    return origin(begin, begin + piece.size());
  }
  /// The source bytes behind a range that is not empty.
  [[nodiscard]] Span origin(std::size_t begin, std::size_t end) const {
    return origins[begin].through(origins[end - 1]);
  }
};

/// Replaces what word processors, PDFs and web pages make of spaces, bars, quotes, primes, dashes,
/// subscripts and italics by the plain characters, and drops invisible ones.
[[nodiscard]] MappedText without_look_alikes(std::string_view text);

/// The same without the positions, and with accents composed: the form in which names are compared.
/// Characters that occur in `kept` are not replaced.
[[nodiscard]] std::string plain_form(std::string_view text, std::string_view kept = {});

}  // namespace parsegen
