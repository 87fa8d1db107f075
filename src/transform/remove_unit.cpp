#include "support/graph.hpp"
#include "support/text.hpp"
#include "transform/steps.hpp"

namespace parsegen {
namespace {

bool is_unit(const Rewriter& rules, const Body& body) {
  return body.size() == 1 && !rules.is_terminal(body.front());
}

/// The other rules of all that `head` reaches by unit rules, each in the place of its unit rule.
Bodies without_units(Rewriter& rules, SymbolId head) {
  Bodies result;
  std::unordered_set<SymbolId> seen;
  const Body root{head};
  for (std::vector<const Body*> waiting{&root}; !waiting.empty();) {
    const Body& body = *waiting.back();
    waiting.pop_back();
    rules.reserve(body.size() + 1);
    if (!is_unit(rules, body)) {
      result.push_back(body);
    } else if (seen.insert(body.front()).second) {
      const Bodies& next = rules.bodies(body.front());
      for (auto other = next.rbegin(); other != next.rend(); ++other) waiting.push_back(&*other);
    }
  }
  return result;
}

}  // namespace

Grammar remove_unit(const Grammar& grammar, RewriteContext& context) {
  Rewriter rules(grammar, context);
  Edges edges;
  for (const SymbolId head : grammar.nonterminals()) {
    for (const Body& body : rules.bodies(head)) {
      if (is_unit(rules, body)) edges.emplace_back(index(head), index(body.front()));
    }
  }
  const Graph units = Graph::grouped(grammar.symbol_count(), edges);
  // Innermost first, so that a chain is walked only once.
  const Components components = strong_components(units);
  for (const Node node : components.nodes.values()) {
    if (units[node].empty()) continue;
    const auto head = id_at<SymbolId>(node);
    rules.change({{head, without_units(rules, head)}},
                 formatted("Replace each unit rule of {} by the other rules that it leads to.",
                           rules.text(head)));
  }
  return rules.finish();
}

}  // namespace parsegen
