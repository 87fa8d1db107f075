#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "support/graph.hpp"

namespace parsegen {

/// The nonterminals that can come back to themselves without consuming a token.
class Recursion {
 public:
  /// `A ⇒+ A α`, also behind symbols that vanish.
  [[nodiscard]] static Recursion left(const Grammar& grammar, const SymbolFlags& nullable);
  /// `A ⇒+ A`.
  [[nodiscard]] static Recursion cyclic(const Grammar& grammar, const SymbolFlags& nullable);

  /// Whether the rule is a step on the way back to its own head.
  [[nodiscard]] bool involves(RuleId rule) const { return recursive_rules_[rule]; }
  /// The first such rule, or `none`.
  [[nodiscard]] RuleId first_rule() const;
  [[nodiscard]] bool together(SymbolId one, SymbolId other) const {
    return components_.component_of[index(one)] == components_.component_of[index(other)];
  }
  /// The sets of mutually recursive nonterminals, each in grammar order, ordered by first member.
  [[nodiscard]] const std::vector<std::vector<SymbolId>>& groups() const { return groups_; }
  /// The rules along a shortest way from a recursive nonterminal back to itself.
  [[nodiscard]] std::vector<RuleId> cycle_through(SymbolId nonterminal) const;

 private:
  struct Link {
    SymbolId head;
    SymbolId symbol;
    RuleId rule;
  };
  Recursion(const Grammar& grammar, const std::vector<Link>& links);

  Graph graph_;
  /// The rule behind each edge of the graph.
  Jagged<Node, RuleId> edge_rules_;
  Components components_;
  IdVector<RuleId, bool> recursive_rules_;
  std::vector<std::vector<SymbolId>> groups_;
};

/// "`S → A a`, then `A → S d`".
[[nodiscard]] std::string cycle_text(const Grammar& grammar, const std::vector<RuleId>& cycle);

/// Whether rules could match the end marker, which stays in the input, again and again.
[[nodiscard]] bool repeats_end_marker(const Grammar& grammar);

}  // namespace parsegen
