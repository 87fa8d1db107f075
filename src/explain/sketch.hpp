#pragma once

#include <deque>
#include <map>

#include "analysis/contexts.hpp"
#include "analysis/sets.hpp"
#include "parsing/tree.hpp"

namespace parsegen {

/// What the searches for examples need to know of a grammar. They use only useful rules, so that
/// every nonterminal left as a leaf stands for some real input.
class ExampleFacts {
 public:
  explicit ExampleFacts(const Grammar& of);

  [[nodiscard]] bool can_start_with(SymbolId symbol, SymbolId token);
  /// Whether the symbols can start with the token, and whether they can vanish.
  [[nodiscard]] std::pair<bool, bool> outlook(Symbols symbols, SymbolId token);
  /// For each nonterminal that can start with a symbol, the item on the shortest way down to it.
  const IdVector<SymbolId, ItemId>& leads_to(SymbolId symbol);

  const Grammar& grammar;
  IdVector<RuleId, bool> is_useful;
  FirstSets first;
  IdVector<SymbolId, RuleId> vanishing;
  Jagged<SymbolId, ItemId> occurrences;
  /// With every symbol of weight 1.
  Contexts contexts;

 private:
  std::map<SymbolId, IdVector<SymbolId, ItemId>> leads_;
};

/// A derivation that shows one action of a conflict.
struct Illustration {
  Tree tree;
  /// How many leaves come before the decision.
  std::size_t dot = 0;
  /// The node whose rule the action uses.
  std::size_t node = 0;
};

/// A tree that grows from a decision: upwards at its root, and downwards at its first open leaf on
/// the right of the dot.
class Sketch {
 public:
  Sketch(ExampleFacts& facts, ItemId item);

  [[nodiscard]] SymbolId root() const { return nodes_[root_].symbol; }
  /// The leaves before the dot.
  [[nodiscard]] const Body& prefix() const { return prefix_; }
  [[nodiscard]] Body open_leaves() const;

  /// Puts the root after the dot of a parent item.
  void climb(ItemId parent);
  void expand(RuleId rule);
  void pass() { open_.pop_front(); }
  void vanish();
  /// Expands and removes open leaves until the token is the first. They must be able to start with
  /// it.
  void lead_with(SymbolId token);

  [[nodiscard]] Illustration finished() const;

 private:
  struct Node {
    SymbolId symbol;
    RuleId rule = none<RuleId>;
    std::size_t first_child = 0;
  };
  std::size_t add_children(std::size_t node, RuleId rule);

  ExampleFacts* facts_;
  std::vector<Node> nodes_;
  std::size_t root_ = 0;
  std::size_t decision_ = 0;
  Body prefix_;
  std::deque<std::size_t> open_;
};

}  // namespace parsegen
