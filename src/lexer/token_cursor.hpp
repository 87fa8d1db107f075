#pragma once

#include <functional>
#include <memory>
#include <string>

#include "lexer/splitter.hpp"
#include "reader/decode.hpp"

namespace parsegen {

/// Gives the next bytes of an input, and nothing at its end.
using ByteReader = std::function<std::string_view()>;

/// Where a token stands in the input.
struct TokenPlace {
  std::shared_ptr<const Source> source;
  Span span;
};

/// A position in the tokens of one input. After the last it gives `$` for ever.
class TokenCursor {
 public:
  /// Over a whole text, in UTF-8.
  TokenCursor(const Grammar& grammar, const Splitter& splitter, std::string name, std::string text,
              Position origin = {});
  /// Over a stream, of which it holds only one piece at a time.
  TokenCursor(const Grammar& grammar, const Splitter& splitter, std::string name, ByteReader read);

  [[nodiscard]] SymbolId peek() const { return batch_.symbols[next_]; }
  [[nodiscard]] bool at_end() const { return peek() == grammar_.end_marker(); }
  void advance() {
    if (++next_ == batch_.symbols.size()) refill();
  }
  /// How many tokens lie behind.
  [[nodiscard]] std::size_t position() const { return passed_ + next_; }

  /// The tokens in hand: for a whole text all of them, with a final `$`. A stream holds at least
  /// the current one, and these functions take only positions in hand.
  [[nodiscard]] Symbols tokens() const { return batch_.symbols; }
  [[nodiscard]] SymbolId symbol_at(std::size_t position) const {
    return batch_.symbols[position - passed_];
  }
  /// The terminal's name, or the text of an unknown token.
  [[nodiscard]] std::string text_at(std::size_t position) const;
  /// What to do about an unknown token.
  [[nodiscard]] std::string_view advice_at(std::size_t position) const {
    return splitter_.advice(source_->text().substr(place_at(position).span.begin));
  }
  [[nodiscard]] TokenPlace place_at(std::size_t position) const {
    return {source_, batch_.places[position - passed_]};
  }

 private:
  void refill();
  void split(std::string text, Position origin, bool is_last);
  void skip_opening_marker();
  [[nodiscard]] bool is_marker(std::string_view text) const;

  const Grammar& grammar_;
  const Splitter& splitter_;
  std::string name_;
  ByteReader read_;
  Decoder decoder_;
  std::shared_ptr<const Source> source_ = std::make_shared<Source>();
  TokenBatch batch_;
  /// Bytes of `source_` that the batch covers.
  std::size_t covered_ = 0;
  std::size_t passed_ = 0;
  std::size_t next_ = 0;
  bool has_started_ = false;
};

}  // namespace parsegen
