#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "naive/lr.hpp"
#include "support/text.hpp"
#include "tables/ll_table.hpp"
#include "tables/lr_table.hpp"

namespace parsegen::testing {
namespace {

std::vector<naive::LrRow> rows_of(const Grammar& grammar, const LrTable& table) {
  std::vector<naive::LrRow> rows;
  for (const StateId state : table.automaton.states.ids()) {
    naive::LrRow& row = rows.emplace_back();
    for (const Action& action : table.actions(grammar, state))
      row[action.token].push_back(action_text(grammar, action));
    for (const StateId target : table.gotos(grammar, state))
      row[table.automaton.symbol(target)] = {formatted("s{}", index(target))};
  }
  return rows;
}

std::string cell(const std::string& text, std::size_t state, const std::string& token) {
  const Grammar grammar = grammar_of(text);
  return join(
      rows_of(grammar, lr_table(grammar, Method::slr, {}))[state][symbol_named(grammar, token)],
      "/");
}

std::string ll_conflict_kinds(const std::string& text) {
  return join(ll_table(grammar_of(text)).conflicts, ", ",
              [](const LlConflict& conflict) { return name_of(conflict.kind); });
}

}  // namespace

TEST_CASE("LR tables, their numbering and their conflicts agree with whole item sets") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed)).without_precedence();
    for (const Method method : {Method::lr0, Method::slr, Method::lalr, Method::lr1}) {
      INFO(random_grammar(seed) << key_of(method));
      const LrTable table = lr_table(grammar, method, {});
      const std::vector<naive::LrRow> wanted = naive::lr_rows(grammar, method);
      REQUIRE(rows_of(grammar, table) == wanted);
      std::size_t conflicts = 0;
      for (const naive::LrRow& row : wanted) {
        for (const auto& [token, actions] : row) conflicts += actions.size() > 1 ? 1 : 0;
      }
      REQUIRE(table.conflicts.size() == conflicts);
    }
  }
}

TEST_CASE("LL(1) tables agree with the textbook construction") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    INFO(random_grammar(seed));
    const Grammar grammar = grammar_of(random_grammar(seed));
    const naive::Sets sets(grammar);
    const LlTable table = ll_table(grammar);
    for (const RuleId rule : grammar.rules()) {
      const naive::SymbolSet first = sets.first_of(grammar.body(rule));
      for (const SymbolId token : grammar.terminals_and_end()) {
        const auto entries = table.cell(grammar.head(rule), token);
        const bool wanted =
            first.contains(token) ||
            (first.contains(naive::epsilon) && sets.follow.at(grammar.head(rule)).contains(token));
        REQUIRE(std::any_of(entries.begin(), entries.end(),
                            [&](const LlEntry& entry) { return entry.rule == rule; }) == wanted);
      }
    }
  }
}

TEST_CASE("LL(1) conflicts are told apart") {
  CHECK(ll_conflict_kinds("S -> a b | a c") == "FIRST/FIRST");
  CHECK(ll_conflict_kinds("S -> A a\nA -> a | ε") == "FIRST/FOLLOW");
  CHECK(ll_conflict_kinds("S -> S a | b") == "left recursion");
  CHECK(ll_conflict_kinds(ll_expressions).empty());
}

TEST_CASE("precedence settles a cell") {
  const std::string rules = "E -> E + E | id\n";
  CHECK(cell(rules, 4, "+") == "s3/r1");
  CHECK(cell("%left +\n" + rules, 4, "+") == "r1");
  CHECK(cell("%right +\n" + rules, 4, "+") == "s3");
  CHECK(cell("%nonassoc +\n" + rules, 4, "+").empty());
  CHECK(cell("%precedence +\n" + rules, 4, "+") == "s3/r1");
  CHECK(cell("%right +\n%left HIGH\nE -> E + E %prec HIGH | id", 4, "+") == "r1");
}

TEST_CASE("an augmented grammar gets no second start rule") {
  for (const std::string start : {"S' -> S\n", "S' -> S $\n"}) {
    const Grammar grammar = grammar_of(start + "S -> a S | b");
    CHECK(lr_table(grammar, Method::slr, {}).automaton.size() == 5);
    CHECK(cell(start + "S -> a S | b", 1, "$") == "acc");
  }
}

}  // namespace parsegen::testing
