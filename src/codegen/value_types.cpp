#include "codegen/value_types.hpp"

#include "support/set_pool.hpp"

namespace parsegen::codegen {

std::size_t passed_on(const Grammar& grammar, RuleId rule) {
  const Symbols body = grammar.body(rule);
  if (body.size() == 1 && body.front() != grammar.error_token()) return 0;
  const auto is_nonterminal = [&](SymbolId symbol) { return grammar.is_nonterminal(symbol); };
  if (std::count_if(body.begin(), body.end(), is_nonterminal) != 1) return body.size();
  return static_cast<std::size_t>(std::find_if(body.begin(), body.end(), is_nonterminal) -
                                  body.begin());
}

bool has_only_terminals(const Grammar& grammar, RuleId rule) {
  const Symbols body = grammar.body(rule);
  return std::all_of(body.begin(), body.end(),
                     [&](SymbolId symbol) { return grammar.is_terminal(symbol); });
}

ValueTypes::ValueTypes(const Grammar& grammar)
    : deciding_rule(grammar.symbol_count(), none<RuleId>), sources(grammar.symbol_count()) {
  for (const RuleId rule : grammar.rules()) {
    if (!grammar.notes(rule).label.empty())
      deciding_rule[grammar.head(rule)] = std::min(deciding_rule[grammar.head(rule)], rule);
  }
  const SymbolId valueless = grammar.added_start();
  SetPool pool;
  Seeds seeds;
  Edges passes;
  for (const RuleId rule : grammar.rules()) {
    const SymbolId head = grammar.head(rule);
    const std::size_t position = passed_on(grammar, rule);
    if (deciding_rule[head] != none<RuleId>) {
      seeds.emplace_back(index(head), pool.singleton(head));
    } else if (position == grammar.body(rule).size()) {
      if (!has_only_terminals(grammar, rule))
        seeds.emplace_back(index(head), pool.singleton(valueless));
    } else if (grammar.is_terminal(grammar.body(rule)[position])) {
      seeds.emplace_back(index(head), pool.singleton(grammar.end_marker()));
    } else {
      passes.emplace_back(index(head), index(grammar.body(rule)[position]));
    }
  }
  const std::vector<SetId> sets =
      pool.close_over(Graph::grouped(grammar.symbol_count(), passes), seeds);
  for (const SymbolId nonterminal : grammar.nonterminals()) {
    const SparseBits reached = pool[sets[index(nonterminal)]];
    if (!has(reached, valueless)) sources[nonterminal] = members(reached);
  }
}

}  // namespace parsegen::codegen
