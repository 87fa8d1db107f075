#include "reader/textbook/sanity.hpp"

#include <unordered_set>

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "grammar/notation.hpp"
#include "reader/lower.hpp"
#include "reader/textbook/compact.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// A name without rules is a flaw of its own, which should not also spoil all that use it.
Grammar with_ruleless_terminals(Draft draft) {
  SymbolFlags has_rules(draft.symbols.size());
  for (const DraftRule& rule : draft.rules) has_rules[rule.head] = true;
  for (const SymbolId id : draft.symbols.ids()) {
    if (!has_rules[id] && !draft.symbols[id].is_terminal())
      draft.symbols[id].kind = SymbolKind::terminal;
  }
  return Grammar(std::move(draft));
}

/// Of a flaw that touches the nonterminals without the flag.
int cost_of_lacking(const Grammar& grammar, const SymbolFlags& flags) {
  std::size_t touched = 0;
  for (const SymbolId symbol : grammar.nonterminals()) touched += flags[symbol] ? 0 : 1;
  if (touched == 0) return 0;
  return cost::flaw +
         static_cast<int>(cost::pervasive_flaw * touched / grammar.nonterminals().size());
}

int cost_of_errors(const Diagnostics& diagnostics) {
  const auto is_error = [](const Diagnostic& one) { return one.severity == Severity::error; };
  const auto errors = std::count_if(diagnostics.all().begin(), diagnostics.all().end(), is_error);
  return cost::error + cost::flaw * static_cast<int>(errors);
}

}  // namespace

Sanity sanity_of(const Reading& reading, const Limits& limits) {
  if (!reading.tree) return {cost_of_errors(reading.diagnostics)};
  const Grammar grammar = with_ruleless_terminals(lowered(*reading.tree, limits));
  Sanity sanity{.rules = grammar.rules().size(),
                .has_choice = grammar.rules().size() > grammar.nonterminals().size(),
                .fingerprint = std::hash<std::string>{}(grammar.name(grammar.start()))};
  for (const SymbolId head : grammar.nonterminals())
    sanity.has_capital_heads = sanity.has_capital_heads && is_compact_head(grammar.name(head));
  std::unordered_set<std::string> distinct;
  for (const RuleId rule : grammar.rules())
    sanity.fingerprint +=
        std::hash<std::string>{}(*distinct.insert(rule_text(grammar, rule)).first);
  const bool has_cycle =
      Recursion::cyclic(grammar, SymbolFlags(grammar.symbol_count())).first_rule() != none<RuleId>;
  sanity.cost = cost_of_lacking(grammar, productive_symbols(grammar)) +
                cost_of_lacking(grammar, reachable_symbols(
                                             grammar, SymbolFlags(grammar.symbol_count(), true))) +
                (has_cycle ? cost::flaw : 0) + (distinct.size() < sanity.rules ? cost::flaw : 0);
  return sanity;
}

std::vector<std::string> first_rules(const Reading& reading, const Limits& limits) {
  constexpr std::size_t most_shown = 6;
  const Grammar grammar(lowered(reading.tree.value(), limits));
  std::vector<std::string> lines;
  for (const RuleId rule : grammar.rules()) {
    if (lines.size() == most_shown) {
      lines.push_back(formatted("and {} more", grammar.rules().size() - most_shown));
      break;
    }
    lines.push_back(rule_text(grammar, rule));
  }
  return lines;
}

}  // namespace parsegen::textbook
