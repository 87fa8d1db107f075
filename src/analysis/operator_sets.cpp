#include "analysis/operator_sets.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

Symbols::iterator adjacent_nonterminals(const Grammar& grammar, Symbols body) {
  return std::adjacent_find(body.begin(), body.end(), [&](SymbolId a, SymbolId b) {
    return !grammar.is_terminal(a) && !grammar.is_terminal(b);
  });
}

template <class Iterator>
void add_outer_terminal(const Grammar& grammar, SymbolId head, Iterator symbol, Iterator end,
                        TerminalSets& sets) {
  if (!grammar.is_terminal(*symbol)) sets.include(head, *symbol++);
  if (symbol != end) sets.add(head, *symbol);
}

/// The nonterminals after which some rule has a symbol other than a final `$`.
SymbolFlags followed_nonterminals(const Grammar& grammar) {
  SymbolFlags followed(grammar.symbol_count());
  Body waiting;
  const auto mark = [&](SymbolId symbol) {
    if (grammar.is_terminal(symbol) || followed[symbol]) return;
    followed[symbol] = true;
    waiting.push_back(symbol);
  };
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = operator_body(grammar, rule);
    for (std::size_t at = 0; at + 1 < body.size(); ++at) mark(body[at]);
  }
  while (!waiting.empty()) {
    const SymbolId head = waiting.back();
    waiting.pop_back();
    for (const RuleId rule : grammar.rules_of(head)) {
      if (!grammar.body(rule).empty()) mark(grammar.body(rule).back());
    }
  }
  return followed;
}

}  // namespace

Symbols operator_body(const Grammar& grammar, RuleId rule) {
  const Symbols body = grammar.body(rule);
  return !body.empty() && body.back() == grammar.end_marker() ? body.first(body.size() - 1) : body;
}

RuleId first_non_operator_rule(const Grammar& grammar) {
  const SymbolFlags followed = followed_nonterminals(grammar);
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = operator_body(grammar, rule);
    if (body.empty() || adjacent_nonterminals(grammar, body) != body.end() ||
        contains(body, grammar.end_marker()))
      return rule;
    // A final `$` can be left out only where the input has to end anyway.
    if (followed[grammar.head(rule)] && grammar.body(rule).back() == grammar.end_marker())
      return rule;
  }
  return none<RuleId>;
}

std::string why_not_operator_rule(const Grammar& grammar, RuleId rule) {
  const Symbols body = operator_body(grammar, rule);
  const auto pair = adjacent_nonterminals(grammar, body);
  if (body.empty()) return rule_reference(grammar, rule) + ", has an empty body";
  if (pair == body.end())
    return rule_reference(grammar, rule) + ", has an end marker that other symbols can follow";
  return formatted("{}, has the adjacent nonterminals {}", rule_reference(grammar, rule),
                   symbol_list(grammar, {pair, 2}, "and"));
}

bool require_operator_grammar(const Grammar& grammar, Diagnostics& diagnostics) {
  const RuleId rule = first_non_operator_rule(grammar);
  if (rule == none<RuleId>) return true;
  const Symbols body = grammar.body(rule);
  std::string help = "write the alternatives of one of the two in its place";
  if (body.empty()) {
    help = "`parsegen transform --remove-epsilon` removes empty rules";
  } else if (adjacent_nonterminals(grammar, body) == body.end()) {
    help = "leave the end marker out of the rule, or use an LR method";
  }
  diagnostics.error("not-operator-grammar", grammar.notes(rule).place,
                    "this is not an operator grammar: " + why_not_operator_rule(grammar, rule),
                    std::move(help));
  return false;
}

OperatorSets operator_sets(const Grammar& grammar) {
  OperatorSets sets{TerminalSets(grammar), TerminalSets(grammar)};
  const Body frame{grammar.end_marker()};
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.is_framed(rule) ? Symbols(frame) : operator_body(grammar, rule);
    add_outer_terminal(grammar, grammar.head(rule), body.begin(), body.end(), sets.leading);
    add_outer_terminal(grammar, grammar.head(rule), body.rbegin(), body.rend(), sets.trailing);
  }
  sets.leading.close();
  sets.trailing.close();
  return sets;
}

}  // namespace parsegen
