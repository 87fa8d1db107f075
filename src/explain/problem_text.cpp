#include "explain/problem_text.hpp"

#include <unordered_set>
#include <utility>

#include "explain/conflict_text.hpp"
#include "grammar/names.hpp"
#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// The leaves with the dot, and brackets round the decision's phrase and every other of several
/// parts. With `names_all`, every phrase gets brackets and its nonterminal's name.
std::string bracketed(const Grammar& grammar, const Illustration& side, bool names_all) {
  const std::vector<std::uint32_t> ends = subtree_ends(grammar, side.tree);
  std::vector<std::string> words;
  std::vector<std::size_t> closings;
  std::size_t leaves = 0;
  bool has_dot = false;
  const auto place_dot = [&](std::size_t next) {
    if (leaves == side.dot && next > side.node && !std::exchange(has_dot, true))
      words.emplace_back("•");
  };
  for (std::size_t node = 0; node < side.tree.size(); ++node) {
    const TreeNode& at = side.tree[node];
    if (at.rule == none<RuleId>) {
      const std::string name = symbol_text(grammar, at.symbol);
      words.push_back(name == "[" || name == "]" ? in_quotes(name) : name);
      ++leaves;
    } else if (names_all || (node > 0 && (node == side.node || child_count(grammar, at) > 1))) {
      words.push_back(names_all ? symbol_text(grammar, at.symbol) + "[" : "[");
      closings.push_back(ends[node]);
    }
    place_dot(node + 1);
    for (; !closings.empty() && closings.back() == node + 1; closings.pop_back())
      words.emplace_back("]");
  }
  return join(words, " ");
}

void add_explanation(const Grammar& grammar, const Explanation& explanation, SymbolId token,
                     bool is_top_down, Diagnostic& diagnostic) {
  if (!explanation.example) return diagnostic.details.push_back(explanation.reason);
  const Example& example = *explanation.example;
  diagnostic.details.push_back(
      explanation.reason +
      (example.ambiguous ? formatted(" This {} has two trees:",
                                     symbol_code(grammar, example.sides[0].tree.front().symbol))
                         : " Each action has its own input:"));
  const std::array labels{action_name(grammar, example.items[0], is_top_down),
                          action_name(grammar, example.items[1], is_top_down)};
  const bool look_alike =
      bracketed(grammar, example.sides[0], false) == bracketed(grammar, example.sides[1], false);
  for (const std::size_t side : {0, 1}) {
    diagnostic.details.push_back(formatted(
        "  {}  {}{}", padded(labels[side], labels[1 - side].size()),
        bracketed(grammar, example.sides[side], look_alike),
        example.has_token[side]
            ? ""
            : formatted("   (in no sentence does {} come next)", symbol_code(grammar, token))));
  }
}

template <class Table, class Key>
std::string distinct(const Table& table, const Problem& problem, Key key) {
  std::vector<std::string> texts;
  std::unordered_set<std::string> seen;
  for (const std::size_t which : problem.conflicts) {
    if (std::string text = key(table.conflicts[which]); seen.insert(text).second)
      texts.push_back(std::move(text));
  }
  // Room for all the operators of a language, though not for all its keywords.
  constexpr std::size_t most = 50;
  return listed(std::move(texts), "and", most);
}

template <class Table>
Diagnostic described(const Grammar& grammar, const Table& table, const Explanations& explanations,
                     const Problem& problem, const std::string& where) {
  const auto& first = table.conflicts[problem.conflicts.front()];
  Diagnostic diagnostic{Severity::error,
                        "conflict",
                        conflict_place(grammar, table, first),
                        conflict_title(grammar, first),
                        problem.fix,
                        conflict_details(grammar, table, first)};
  if (problem.conflicts.size() > 1) {
    diagnostic.message += formatted(", and {} more like it", problem.conflicts.size() - 1);
    const std::string tokens = distinct(
        table, problem, [&](const auto& conflict) { return symbol_code(grammar, conflict.token); });
    diagnostic.details.push_back(
        formatted("All {} are in {}, on {}.", problem.conflicts.size(), where, tokens));
  }
  add_explanation(grammar, explanations.each[problem.conflicts.front()], first.token,
                  std::is_same_v<Table, LlTable>, diagnostic);
  return diagnostic;
}

}  // namespace

Diagnostic describe(const Grammar& grammar, const LrTable& table, const Explanations& explanations,
                    const Problem& problem) {
  const std::string states = distinct(table, problem, [](const LrConflict& conflict) {
    return std::to_string(index(conflict.state));
  });
  return described(grammar, table, explanations, problem,
                   (contains(states, ' ') ? "states " : "state ") + states);
}

Diagnostic describe(const Grammar& grammar, const LlTable& table, const Explanations& explanations,
                    const Problem& problem) {
  return described(grammar, table, explanations, problem,
                   "the row of " + distinct(table, problem, [&](const LlConflict& conflict) {
                     return symbol_code(grammar, conflict.nonterminal);
                   }));
}

std::string action_name(const Grammar& grammar, ItemId item, bool is_top_down) {
  if (is_top_down) return formatted("rule {}", grammar.number(grammar.rule_of(item)));
  if (grammar.is_accepting(item)) return "accept";
  return grammar.after_dot(item) == none<SymbolId>
             ? formatted("reduce {}", grammar.number(grammar.rule_of(item)))
             : "shift";
}

}  // namespace parsegen
