#include "load/file_decoder.hpp"

#include <climits>

#include "load/load.hpp"
#include "reader/decode.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

constexpr int cost_of_errors = 8;
constexpr int cost_of_useless_symbols = 3;

/// What a reading loses, in the points of `plausibility`, for the grammar that it gives.
int cost_of_faults(const Source& source, const ReadOptions& options) {
  Diagnostics diagnostics;
  try {
    if (!load_grammar(source, options, diagnostics)) return cost_of_errors;
  } catch (const Failure&) {
    return cost_of_errors;
  }
  const auto is_useless = [](const Diagnostic& one) {
    return one.code == "unreachable" || one.code == "unproductive";
  };
  const std::vector<Diagnostic>& all = diagnostics.all();
  return std::any_of(all.begin(), all.end(), is_useless) ? cost_of_useless_symbols : 0;
}

Span first_beyond_ascii(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ((text[at] & 0x80) != 0) return Span::of(at, at + code_point_at(text, at).length);
  }
  return {};
}

}  // namespace

FileDecoder::FileDecoder(Converters converters, std::optional<std::string> named)
    : converters_(std::move(converters)), named_(std::move(named)) {
  if (!named_ || named_converter()) return;
  fail("usage", {}, formatted("this system knows no encoding {}", code(*named_)),
       "usual names are UTF-8, " +
           join(legacy_encodings(), ", ", [](const LegacyEncoding& one) { return one.title; }));
}

std::unique_ptr<Converter> FileDecoder::named_converter() const {
  const auto name = iconv_name_for(named_.value());
  return name ? converters_(*name) : nullptr;
}

Diagnostic FileDecoder::refusal_of(StrayByte byte) const {
  constexpr std::size_t replacement_length = 3;
  return {Severity::error, "bad-encoding", Span::of(byte.at, byte.at + replacement_length),
          formatted("the byte 0x{:02X} begins no character of {} here", unsigned{byte.value},
                    code(named_.value())),
          "name another encoding, or leave out `--encoding` to have it guessed"};
}

std::optional<Source> FileDecoder::without_guess(const std::string& name, std::string_view bytes,
                                                 Diagnostics& diagnostics) const {
  if (named_ ? has_byte_order_mark(bytes) : !needs_guess(bytes))
    return decode_source(name, bytes, diagnostics);
  if (!named_) return std::nullopt;
  std::string text;
  std::string_view rest = bytes;
  StrayByte stray = convert_piece(*named_converter(), rest, /*is_last=*/true, text);
  Source source = decode_source(name, text, diagnostics);
  if (diagnostics.has_errors()) return source;
  if (stray.exists()) {
    // Line ends have become shorter.
    stray.at = decoded(std::string_view(text).substr(0, stray.at)).size();
    diagnostics.add(refusal_of(stray));
  } else if (text != bytes && !is_ascii(bytes) && is_valid_utf8(bytes)) {
    diagnostics.warning("encoding", first_beyond_ascii(source.text()),
                        formatted("this is read as {}, but looks like UTF-8", code(*named_)),
                        "leave out `--encoding` to have each file's encoding guessed");
  }
  return source;
}

Source FileDecoder::as_guessed(const std::string& name, std::string_view bytes, EncodingGuess guess,
                               Diagnostics& diagnostics) const {
  if (guess.is_default()) return decode_source(name, bytes, diagnostics);
  std::string text;
  convert_piece(*converters_(std::string(guess.encoding->iconv_name)), bytes, /*is_last=*/true,
                text);
  Source source = decode_source(name, text, diagnostics);
  if (!diagnostics.has_errors())
    diagnostics.add(encoding_note(guess.encoding->title, first_beyond_ascii(source.text())));
  return source;
}

DecodedFile FileDecoder::grammar(const std::string& name, std::string_view bytes,
                                 const ReadOptions& options, Diagnostics& diagnostics) const {
  if (auto source = without_guess(name, bytes, diagnostics)) return {std::move(*source)};
  constexpr std::size_t most_trials = 4;
  std::vector<EncodingGuess> guesses = guess_encodings(bytes, converters_);
  const int reach = guesses.front().score - cost_of_errors;
  std::erase_if(guesses, [&](const EncodingGuess& guess) { return guess.score <= reach; });
  guesses.resize(std::min(guesses.size(), most_trials));
  EncodingGuess best{guesses.front().encoding, INT_MIN};
  for (EncodingGuess guess : guesses) {
    if (guesses.size() == 1 || guess.score <= best.score) break;
    Diagnostics ignored;
    guess.score -= cost_of_faults(as_guessed(name, bytes, guess, ignored), options);
    if (guess.score > best.score) best = guess;
  }
  return {as_guessed(name, bytes, best, diagnostics), best.encoding};
}

Source FileDecoder::companion(const std::string& name, std::string_view bytes,
                              const EncodingHints& hints, Diagnostics& diagnostics) const {
  if (auto source = without_guess(name, bytes, diagnostics)) return std::move(*source);
  return as_guessed(name, bytes, guess_encodings(bytes, converters_, hints).front(), diagnostics);
}

Characters characters_of(const Grammar& grammar) {
  Characters characters;
  const auto add = [&](std::string_view text) {
    for (std::size_t at = 0; at < text.size(); at += code_point_at(text, at).length) {
      if (const char32_t c = code_point_at(text, at).value; c >= 0x80) characters.insert(c);
    }
  };
  for (const SymbolId id : IdRange<SymbolId>(0, grammar.symbol_count())) {
    add(grammar.symbol(id).spelling);
    add(grammar.symbol(id).alias);
  }
  for (const TokenPattern& pattern : grammar.settings().patterns) add(pattern.text);
  return characters;
}

}  // namespace parsegen
