#include "lexer/right_linear.hpp"

#include <map>

#include "lexer/dfa.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

Dfa automaton_of(std::string_view expression, const Limits& limits) {
  Nfa nfa(Unit::character);
  nfa.add(read_pattern(expression, 0, limits, /*has_epsilon=*/true));
  return minimised(determinised(nfa, limits));
}

/// S, then the other capitals, then the same with numbers.
std::string state_name(std::size_t position) {
  constexpr std::string_view letters = "SABCDEFGHIJKLMNOPQRTUVWXYZ";
  const std::size_t round = position / letters.size();
  return letters[position % letters.size()] + (round == 0 ? "" : std::to_string(round));
}

}  // namespace

Grammar right_linear_grammar(std::string_view expression, const Limits& limits) {
  const Dfa dfa = automaton_of(expression, limits);
  const auto symbol_of = [](Node state) { return id_at<SymbolId>(state - Dfa::start); };
  Draft draft{.starts = {symbol_of(Dfa::start)}};
  for (Node state = Dfa::start; state < dfa.size(); ++state)
    draft.symbols.add({state_name(state - Dfa::start), SymbolKind::nonterminal});
  std::map<char32_t, SymbolId> terminals;
  const auto terminal_for = [&](char32_t character) {
    if (!terminals.contains(character)) {
      Symbol symbol{.quote = '\''};
      append_utf8(symbol.spelling, character);
      terminals[character] = draft.symbols.add(std::move(symbol));
    }
    return terminals[character];
  };
  for (Node state = Dfa::start; state < dfa.size(); ++state) {
    for (std::size_t column = 0; column < dfa.columns(); ++column) {
      const Node target = dfa.target(state, column);
      if (target == Dfa::dead) continue;
      limits.rules.check(draft.rules.size() + dfa.bounds[column + 1] - dfa.bounds[column],
                         "a grammar with a rule for each character of each class");
      for (char32_t character = dfa.bounds[column]; character < dfa.bounds[column + 1]; ++character)
        draft.rules.push_back({symbol_of(state), {terminal_for(character), symbol_of(target)}});
    }
    if (dfa.matches[state] != Dfa::no_match) draft.rules.push_back({symbol_of(state)});
  }
  return Grammar(std::move(draft));
}

}  // namespace parsegen
