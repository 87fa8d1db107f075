#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grammar/draft.hpp"

namespace parsegen {

enum class NodeKind : std::uint8_t {
  symbol,
  /// Code in the middle of a rule.
  action,
  /// Its children follow one another.
  sequence,
  // The children of these are sequences, of which one is chosen each time.
  group,
  option,
  list,
  nonempty_list,
};

struct RuleNode {
  NodeKind kind = NodeKind::symbol;
  /// Of a symbol: whether this use of it is in quotes.
  bool is_quoted = false;
  /// The number of its children; for an action, its position in `RuleTree::actions`.
  std::uint32_t operand = 0;
  SymbolId symbol = none<SymbolId>;
  Span place;
};

struct MidRuleAction {
  /// Whether its value is set or used.
  bool has_value = false;
  RuleNotes notes;
};

/// One alternative of a rule, as its author wrote it.
struct WrittenAlternative {
  SymbolId head;
  /// Its nodes run from the end of the previous alternative's up to here.
  std::uint32_t nodes_end = 0;
  /// Whether more alternatives follow under the same writing of the head.
  bool has_next = false;
  RuleNotes notes;
};

/// What every reader yields: the rules with their names resolved, but with their operators and
/// places as written.
///
/// Nodes are in postfix order, and an alternative is the items that its nodes leave on the stack.
/// So `a [ b c | d ]` is `a b c sequence/2 d sequence/1 option/2`.
struct RuleTree {
  IdVector<SymbolId, Symbol> symbols;
  /// The terminals from here on have no declaration, so they are ordered by their first use.
  SymbolId first_undeclared = none<SymbolId>;
  std::vector<RuleNode> nodes;
  std::vector<MidRuleAction> actions;
  std::vector<WrittenAlternative> alternatives;
  std::vector<SymbolId> starts;
  Settings settings;

  void add_symbol(SymbolId symbol, Span place, bool is_quoted = false) {
    nodes.push_back({NodeKind::symbol, is_quoted, 0, symbol, place});
  }
  void add_action(MidRuleAction action) {
    nodes.push_back(
        {.kind = NodeKind::action, .operand = index(actions.size()), .place = action.notes.place});
    actions.push_back(std::move(action));
  }
  void add_operator(NodeKind kind, std::size_t children, Span place) {
    nodes.push_back({.kind = kind, .operand = index(children), .place = place});
  }
  /// Makes an alternative of the nodes that were added since the last one.
  void end_alternative(SymbolId head, RuleNotes notes, bool has_next = false) {
    alternatives.push_back({head, index(nodes.size()), has_next, std::move(notes)});
  }

  [[nodiscard]] std::span<const RuleNode> nodes_of(std::size_t alternative) const {
    const std::size_t begin = alternative == 0 ? 0 : alternatives[alternative - 1].nodes_end;
    return std::span(nodes).subspan(begin, alternatives[alternative].nodes_end - begin);
  }
};

}  // namespace parsegen
