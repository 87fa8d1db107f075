#include "analysis/chomsky.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {

ChomskyType chomsky_type(const PhraseStructure& grammar) {
  using Rule = PhraseStructure::Rule;
  const std::vector<Rule>& rules = grammar.rules;
  const auto first_where = [&](auto condition) {
    return std::find_if(rules.begin(), rules.end(), condition);
  };
  const auto text = [&](const Body& side) {
    return side.empty() ? "ε"
                        : join(side, " ", [&](SymbolId symbol) { return grammar.names[symbol]; });
  };
  const auto cite = [&](auto rule) {
    return formatted("rule {}, {},", rule - rules.begin() + 1,
                     code(text(rule->left) + " → " + text(rule->right)));
  };
  const auto is_nonterminal = [&](SymbolId symbol) { return grammar.is_nonterminal[symbol]; };

  if (const auto contextual = first_where([](const Rule& rule) { return rule.left.size() > 1; });
      contextual != rules.end()) {
    const bool start_in_body = first_where([&](const Rule& rule) {
                                 return contains(rule.right, grammar.start);
                               }) != rules.end();
    const auto shrinking = first_where([&](const Rule& rule) {
      return rule.right.size() < rule.left.size() &&
             (start_in_body || rule.left != Body{grammar.start});
    });
    if (shrinking == rules.end())
      return {1, cite(contextual) + " has several symbols before its arrow"};
    return {0, cite(shrinking) + (shrinking->left == Body{grammar.start}
                                      ? " shrinks, and the start symbol is in a body"
                                      : " shrinks")};
  }
  const auto not_right = first_where([&](const Rule& rule) {
    return !rule.right.empty() &&
           std::any_of(rule.right.begin(), rule.right.end() - 1, is_nonterminal);
  });
  const auto not_left = first_where([&](const Rule& rule) {
    return !rule.right.empty() &&
           std::any_of(rule.right.begin() + 1, rule.right.end(), is_nonterminal);
  });
  if (not_right == rules.end()) return {3, "every rule is right-linear"};
  if (not_left == rules.end()) return {3, "every rule is left-linear"};
  const auto neither = first_where([&](const Rule& rule) {
    const auto count = std::count_if(rule.right.begin(), rule.right.end(), is_nonterminal);
    return count > 1 || (count == 1 && !is_nonterminal(rule.right.front()) &&
                         !is_nonterminal(rule.right.back()));
  });
  if (neither != rules.end())
    return {2, cite(neither) + " is neither right-linear nor left-linear"};
  return {2, formatted("{} is only right-linear, and {} only left-linear", cite(not_left),
                       cite(not_right))};
}

ChomskyType chomsky_type(const Grammar& grammar) {
  PhraseStructure general{.start = grammar.start()};
  for (const SymbolId symbol : IdRange<SymbolId>(0, grammar.symbol_count())) {
    general.names.push_back(symbol_text(grammar, symbol));
    general.is_nonterminal.push_back(!grammar.is_terminal(symbol));
  }
  for (const RuleId rule : grammar.rules()) {
    general.rules.push_back(
        {{grammar.head(rule)}, Body(grammar.body(rule).begin(), grammar.body(rule).end())});
    std::erase(general.rules.back().right, grammar.end_marker());
  }
  return chomsky_type(general);
}

}  // namespace parsegen
