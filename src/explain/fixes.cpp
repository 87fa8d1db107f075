#include "explain/fixes.hpp"

#include <set>

#include "grammar/names.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

class Remedy {
 public:
  explicit Remedy(const Grammar& grammar) : grammar_(grammar), draft_(grammar.draft()) {
    for (const Symbol& symbol : draft_.symbols)
      levels_ = std::max(levels_, symbol.precedence.level);
  }

  std::string bind_to_nearest(const LrConflict& conflict) {
    const RuleId rule = conflict.rules.front();
    const SymbolId opener = grammar_.precedence_symbol(rule);
    const std::string effect =
        formatted("binds each {} to the nearest {}", symbol_code(grammar_, conflict.token),
                  grammar_.body(rule).empty() ? "construct that can take it"
                                              : symbol_code(grammar_, grammar_.body(rule).front()));
    if (is_ranked(conflict.token)) return {};
    if (opener != none<SymbolId> && !is_ranked(opener))
      return formatted("{} {}", rank(Associativity::right, {opener, conflict.token}), effect);
    draft_.rules[index(rule) - 1].notes.precedence_of = conflict.token;
    const std::string token = written(conflict.token);
    return formatted("{}, with `{}` after {}, {}", rank(Associativity::right, {conflict.token}),
                     ranking() == Ranking::lemon ? '[' + token + ']' : "%prec " + token,
                     code(rule_text(grammar_, rule)), effect);
  }

  std::string rank_operators(const LrTable& table, const Problem& problem) {
    std::set<SymbolId> operators;
    for (const std::size_t which : problem.conflicts) {
      operators.insert({table.conflicts[which].token,
                        grammar_.precedence_symbol(table.conflicts[which].rules.front())});
    }
    std::vector<std::string> lines;
    for (const SymbolId symbol : operators) {
      if (symbol != none<SymbolId> && !is_ranked(symbol))
        lines.push_back(rank(Associativity::left, {symbol}));
    }
    if (lines.size() < 2)
      return lines.empty()
                 ? ""
                 : formatted("declare {}, or `{}right` to group from the right", lines.front(),
                             ranking() == Ranking::cup ? "precedence " : "%");
    return formatted("declare each operator's level, loosest first, for example {}",
                     join(lines, ", then "));
  }

  std::string drop_actions(const LrConflict& conflict) {
    Body markers;
    for (const RuleId rule : conflict.rules) {
      if (grammar_.symbol(grammar_.head(rule)).kind == SymbolKind::action_marker)
        markers.push_back(grammar_.head(rule));
    }
    std::erase_if(draft_.rules,
                  [&](const DraftRule& rule) { return contains(markers, rule.head); });
    for (DraftRule& rule : draft_.rules)
      std::erase_if(rule.body, [&](SymbolId symbol) { return contains(markers, symbol); });
    return markers.size() == 1 ? "move the action to the end of its rule"
                               : "move the actions to the ends of their rules";
  }

  [[nodiscard]] Grammar applied() && { return Grammar(std::move(draft_)); }

 private:
  [[nodiscard]] Ranking ranking() const { return grammar_.settings().ranking; }
  [[nodiscard]] bool is_ranked(SymbolId symbol) const {
    return symbol == grammar_.end_marker() || grammar_.symbol(symbol).precedence;
  }

  /// As the file would have to spell it.
  [[nodiscard]] std::string written(SymbolId id) const {
    const Symbol& symbol = grammar_.symbol(id);
    const bool needs_quotes =
        grammar_.settings().follows_yacc
            ? symbol.quote != '\0'
            : symbol.spelling.find_first_of(" |'\"`,#") != std::string::npos ||
                  symbol.spelling.starts_with("//");
    return symbol.quote == '"' ? '"' + printable(symbol.spelling) + '"'
           : needs_quotes      ? in_quotes(symbol.spelling)
                               : grammar_.name(id);
  }

  std::string rank(Associativity associativity, const Body& symbols) {
    ++levels_;
    for (const SymbolId symbol : symbols)
      draft_.symbols[symbol].precedence = {levels_, associativity};
    const std::string_view directive = directive_for(associativity);
    const std::string names = join(symbols, ranking() == Ranking::cup ? ", " : " ",
                                   [&](SymbolId symbol) { return written(symbol); });
    if (ranking() == Ranking::cup)
      return formatted("`precedence {} {};`", directive.substr(1), names);
    return formatted("`{} {}{}`", directive, names, ranking() == Ranking::lemon ? "." : "");
  }

  const Grammar& grammar_;
  Draft draft_;
  std::uint32_t levels_ = 0;
};

}  // namespace

void suggest_fixes(const Grammar& grammar, const LrTable& table, Explanations& explanations,
                   const Limits& limits) {
  // Each trial builds a whole table, so their states are bounded in sum: a small grammar has all
  // its fixes tried, and a large one its first few.
  constexpr std::size_t most_states = 100'000;
  std::size_t states = 0;
  for (Problem& problem : explanations.problems) {
    const Cause cause = explanations.each[problem.conflicts.front()].cause;
    if ((cause != Cause::dangling_else && cause != Cause::precedence &&
         cause != Cause::mid_rule_action) ||
        states > most_states)
      continue;
    const LrConflict& first = table.conflicts[problem.conflicts.front()];
    Remedy remedy(grammar);
    const std::string change = cause == Cause::dangling_else ? remedy.bind_to_nearest(first)
                               : cause == Cause::precedence  ? remedy.rank_operators(table, problem)
                                                             : remedy.drop_actions(first);
    if (change.empty()) continue;
    states += table.automaton.size() + grammar.item_count();
    const std::size_t left =
        lr_table(std::move(remedy).applied(), table.method, limits).conflicts.size();
    if (left + problem.conflicts.size() > table.conflicts.size()) continue;
    problem.fix = formatted("{} (checked: {})", change,
                            left == 0 ? "no conflicts remain"
                                      : formatted("the conflicted cells go from {} to {}",
                                                  table.conflicts.size(), left));
  }
}

}  // namespace parsegen
