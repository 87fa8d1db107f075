#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsegen {

/// Tokens cut from one piece of text. A piece that is no terminal has the symbol `none`.
struct TokenBatch {
  std::vector<SymbolId> symbols;
  std::vector<Span> places;

  [[gnu::always_inline]] void add(SymbolId symbol, std::size_t begin, std::size_t end) {
    symbols.push_back(symbol);
    places.push_back(Span::of(begin, end));
  }
};

/// Cuts input into tokens.
class Splitter {
 public:
  virtual ~Splitter() = default;

  /// The text of a whole input.
  [[nodiscard]] virtual std::string decode(std::string_view bytes) const = 0;
  /// Whether `split` takes an input piece by piece.
  [[nodiscard]] virtual bool streams() const = 0;
  [[nodiscard]] virtual std::string normalised(std::string text) const { return text; }
  /// Appends the tokens of normalised text, and returns how many bytes they cover. Unless
  /// `is_last`, it leaves what the following text could still change.
  virtual std::size_t split(std::string_view text, bool is_last, TokenBatch& batch) const = 0;
  /// What to do about a text that starts with no terminal.
  [[nodiscard]] virtual std::string_view advice(std::string_view unknown) const = 0;
};

}  // namespace parsegen
