#pragma once

#include <optional>

#include "grammar/grammar.hpp"
#include "reader/encoding_guess.hpp"
#include "reader/options.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

struct DecodedFile {
  Source source;
  /// Null unless the encoding had to be guessed.
  const LegacyEncoding* guessed = nullptr;
};

/// Reads files in the encoding that the user names, or else in the one that makes most sense.
class FileDecoder {
 public:
  FileDecoder() = default;
  /// Throws a `Failure` if there is no converter for the named encoding.
  FileDecoder(Converters converters, std::optional<std::string> named);

  [[nodiscard]] DecodedFile grammar(const std::string& name, std::string_view bytes,
                                    const ReadOptions& options, Diagnostics& diagnostics) const;
  /// A file about a grammar, such as an answer sheet.
  [[nodiscard]] Source companion(const std::string& name, std::string_view bytes,
                                 const EncodingHints& hints, Diagnostics& diagnostics) const;

  [[nodiscard]] const std::optional<std::string>& named() const { return named_; }
  [[nodiscard]] const Converters& converters() const { return converters_; }
  [[nodiscard]] std::unique_ptr<Converter> named_converter() const;
  /// The error for a byte that is not in the named encoding.
  [[nodiscard]] Diagnostic refusal_of(StrayByte byte) const;

 private:
  [[nodiscard]] std::optional<Source> without_guess(const std::string& name, std::string_view bytes,
                                                    Diagnostics& diagnostics) const;
  [[nodiscard]] Source as_guessed(const std::string& name, std::string_view bytes,
                                  EncodingGuess guess, Diagnostics& diagnostics) const;

  Converters converters_;
  std::optional<std::string> named_;
};

/// The characters beyond ASCII in a grammar's names and patterns.
[[nodiscard]] Characters characters_of(const Grammar& grammar);

}  // namespace parsegen
