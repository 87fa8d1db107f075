#pragma once

#include <array>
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

/// Splits input made of terminal names, by longest match where no white space parts them.
class NameSplitter {
 public:
  explicit NameSplitter(const Grammar& grammar);

  /// The text with look-alikes replaced, except those that the terminals themselves hold.
  [[nodiscard]] std::string normalised(std::string text) const;
  /// Appends the tokens of normalised text, and returns how many bytes they cover. Unless
  /// `is_last`, it leaves what the following text could still change.
  std::size_t split(std::string_view text, bool is_last, TokenBatch& batch) const;

 private:
  struct TrieNode {
    char byte = 0;
    SymbolId symbol = none<SymbolId>;
    std::uint32_t first_child = 0;
    std::uint32_t next_sibling = 0;
  };
  struct Match {
    SymbolId symbol;
    std::size_t end;
  };

  void add_name(std::string_view name, SymbolId symbol);
  [[nodiscard]] std::uint32_t child(std::uint32_t node, char byte) const;
  [[nodiscard]] Match longest_match(std::string_view text, std::size_t begin) const;
  std::size_t add_unknown(std::string_view text, std::size_t begin, TokenBatch& batch) const;

  SymbolId end_marker_;
  std::array<std::uint32_t, 256> first_nodes_{};
  /// Node 0 stands for no node.
  std::vector<TrieNode> nodes_{1};
  std::size_t longest_ = 0;
  bool has_words_ = false;
  std::string non_ascii_names_;
};

}  // namespace parsegen
