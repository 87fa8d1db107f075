#pragma once

#include "reader/rule_tree.hpp"
#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Writes the tokens of one alternative into a tree, in postfix order. Its brackets must nest.
class NodeWriter {
 public:
  explicit NodeWriter(RuleTree& tree) : tree_(tree) {}

  void add_symbol(SymbolId symbol, const Token& token);
  /// Takes a bracket, a postfix operator, or a bar within brackets.
  void add_operator(const Token& token);

 private:
  struct Bracket {
    Span opener;
    std::size_t choices = 0;
    /// Of the choice being read.
    std::size_t items = 0;
    Span items_place;
  };

  void count_item();
  void end_choice(const Token& end);

  RuleTree& tree_;
  std::vector<Bracket> open_;
};

}  // namespace parsegen::textbook
