#include "analysis/recursion.hpp"

#include "analysis/sets.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {

Recursion Recursion::left(const Grammar& grammar, const SymbolFlags& nullable) {
  std::vector<Link> links;
  for (const RuleId rule : grammar.rules()) {
    for (const SymbolId symbol : left_corners(grammar.body(rule), nullable)) {
      if (!grammar.is_terminal(symbol)) links.push_back({grammar.head(rule), symbol, rule});
    }
  }
  return {grammar, links};
}

Recursion Recursion::cyclic(const Grammar& grammar, const SymbolFlags& nullable) {
  std::vector<Link> links;
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.body(rule);
    const auto lasting =
        std::count_if(body.begin(), body.end(), [&](SymbolId symbol) { return !nullable[symbol]; });
    for (const SymbolId symbol : body) {
      const bool others_vanish = lasting == (nullable[symbol] ? 0 : 1);
      if (others_vanish && !grammar.is_terminal(symbol))
        links.push_back({grammar.head(rule), symbol, rule});
    }
  }
  return {grammar, links};
}

Recursion::Recursion(const Grammar& grammar, const std::vector<Link>& links)
    : recursive_rules_(grammar.all_rules().size()) {
  Edges edges;
  std::vector<std::pair<Node, RuleId>> rules;
  for (const Link& link : links) {
    edges.emplace_back(index(link.head), index(link.symbol));
    rules.emplace_back(index(link.head), link.rule);
  }
  graph_ = Graph::grouped(grammar.symbol_count(), edges);
  edge_rules_ = Jagged<Node, RuleId>::grouped(grammar.symbol_count(), rules);
  components_ = strong_components(graph_);

  SymbolFlags recursive(grammar.symbol_count());
  for (const Link& link : links) {
    if (together(link.head, link.symbol)) recursive[link.head] = recursive_rules_[link.rule] = true;
  }
  std::vector<std::uint32_t> group_of(components_.nodes.size(), none<Node>);
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (!recursive[symbol]) continue;
    std::uint32_t& group = group_of[components_.component_of[index(symbol)]];
    if (group == none<Node>) {
      group = index(groups_.size());
      groups_.emplace_back();
    }
    groups_[group].push_back(symbol);
  }
}

RuleId Recursion::first_rule() const {
  for (const RuleId rule : recursive_rules_.ids()) {
    if (recursive_rules_[rule]) return rule;
  }
  return none<RuleId>;
}

std::vector<RuleId> Recursion::cycle_through(SymbolId nonterminal) const {
  const std::vector<Node> path = shortest_path(graph_, index(nonterminal), index(nonterminal));
  std::vector<RuleId> rules;
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    const std::span<const Node> successors = graph_[path[i]];
    const auto edge =
        std::find(successors.begin(), successors.end(), path[i + 1]) - successors.begin();
    rules.push_back(edge_rules_[path[i]][edge]);
  }
  return rules;
}

std::string cycle_text(const Grammar& grammar, const std::vector<RuleId>& cycle) {
  // Enough rules to recognise the cycle, in a message that is still one sentence.
  constexpr std::size_t most = 8;
  const auto shown = std::span(cycle).first(std::min(cycle.size(), most));
  const std::string text =
      join(shown, ", then ", [&](RuleId rule) { return code(rule_text(grammar, rule)); });
  return cycle.size() > most ? formatted("{}, then {} more", text, cycle.size() - most) : text;
}

bool repeats_end_marker(const Grammar& grammar) {
  bool is_start_in_a_body = false;
  bool has_end_marker = false;
  for (const RuleId rule : grammar.rules()) {
    is_start_in_a_body = is_start_in_a_body || contains(grammar.body(rule), grammar.start());
    if (!contains(grammar.body(rule), grammar.end_marker())) continue;
    if (grammar.head(rule) != grammar.start()) return true;
    has_end_marker = true;
  }
  return has_end_marker && is_start_in_a_body;
}

}  // namespace parsegen
