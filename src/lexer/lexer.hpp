#pragma once

#include <array>
#include <memory>

#include "lexer/dfa.hpp"
#include "lexer/splitter.hpp"

namespace parsegen {

/// Splits source text by a grammar's patterns and spellings. The longest match wins, then a
/// spelling, then the earlier pattern.
class Lexer final : public Splitter {
 public:
  /// The match of a `%skip`. Other matches are symbol ids.
  static constexpr std::uint32_t skipped = Dfa::no_match - 1;

  /// Reports faulty patterns and leaves them out, and warns of those that can never win.
  Lexer(const Grammar& grammar, const Limits& limits, Diagnostics& diagnostics);

  /// Minimal, and over the bytes of UTF-8.
  [[nodiscard]] const Dfa& dfa() const { return dfa_; }
  [[nodiscard]] Node next(Node state, char byte) const {
    return dfa_.target(state, columns_[static_cast<unsigned char>(byte)]);
  }

  /// The bytes as they are, as generated parsers see them, unless they are marked as UTF-16.
  [[nodiscard]] std::string decode(std::string_view bytes) const override;
  [[nodiscard]] bool streams() const override { return false; }
  std::size_t split(std::string_view text, bool is_last, TokenBatch& batch) const override;
  [[nodiscard]] std::string_view advice(std::string_view unknown) const override;

 private:
  Dfa dfa_;
  std::array<std::uint8_t, 256> columns_{};
  Limit steps_;
};

[[nodiscard]] inline bool has_patterns(const Grammar& grammar) {
  return !grammar.settings().patterns.empty();
}

/// The grammar's lexer if it has patterns, unless the input is to be terminal names anyway.
[[nodiscard]] std::unique_ptr<Splitter> make_splitter(const Grammar& grammar, const Limits& limits,
                                                      bool reads_names);

}  // namespace parsegen
