#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/sets.hpp"
#include "support/limits.hpp"

namespace parsegen {

enum class SetKind { first, follow };

/// Why a terminal is in a FIRST or FOLLOW set.
struct SetReason {
  /// `none` for the `$` that follows the start symbol.
  RuleId rule = none<RuleId>;
  /// The terminal itself, or the nonterminal whose set passed it on.
  SymbolId source = none<SymbolId>;
  SetKind source_set = SetKind::first;
  /// The symbols of the rule that have to vanish.
  Symbols vanishing;
};

/// A reason for every member of every set. Following the reasons always ends at a terminal written
/// in a rule, by a shortest chain, because they are found breadth first.
class SetReasons {
 public:
  SetReasons(const Grammar& grammar, const SymbolFlags& nullable, const Limits& limits);

  /// The terminal must be in the set.
  [[nodiscard]] const SetReason& reason(SetKind set, SymbolId nonterminal, SymbolId terminal) const;
  /// The reason as a phrase, without its rule.
  [[nodiscard]] std::string explain(SetKind set, SymbolId nonterminal, SymbolId terminal) const;

 private:
  struct Flow {
    Node into;
    SetReason reason;
  };

  void add_flows(RuleId rule, const SymbolFlags& nullable);
  void add_flow(Node into, const SetReason& reason);
  void learn(Node set, SymbolId terminal, const SetReason& reason);

  const Grammar& grammar_;
  StepCounter work_;
  std::vector<std::vector<Flow>> flows_from_;
  /// The two ends of each flow. A second one between them could teach nothing.
  std::set<std::pair<Node, Node>> linked_;
  std::vector<std::pair<Node, SymbolId>> facts_;
  std::unordered_map<std::uint64_t, SetReason> reasons_;
};

}  // namespace parsegen
