#pragma once

#include "lexer/pattern.hpp"
#include "support/graph.hpp"

namespace parsegen {

/// What an automaton reads at each step.
enum class Unit { byte, character };

/// Thompson's (1968) automaton for several patterns at once. It starts at node 0.
class Nfa {
 public:
  struct Move {
    CharacterRange units;
    Node target;
  };

  explicit Nfa(Unit unit) : unit_(unit) {}

  /// Patterns are numbered in the order in which they are added.
  void add(const Pattern& pattern);
  void add_literal(std::string_view bytes);

  std::uint32_t size = 1;
  Edges empty_moves;
  std::vector<std::pair<Node, Move>> moves;
  /// Where each pattern ends.
  std::vector<Node> finals;

 private:
  void connect(Node from, Node to, CharacterRange range);

  Unit unit_;
};

}  // namespace parsegen
