#include "explain/classification.hpp"
#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "tables/precedence_functions.hpp"

namespace parsegen::testing {

TEST_CASE("each LR class lies within the next, and is smaller") {
  const std::vector methods{Method::lr0, Method::slr, Method::lalr, Method::lr1};
  std::vector<std::size_t> counts(methods.size());
  std::vector<std::string> texts{"S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"};
  for (unsigned seed = 0; seed < 1500; ++seed) texts.push_back(random_grammar(seed));
  for (const std::string& text : texts) {
    INFO(text);
    const std::vector<MethodVerdict> verdicts = method_verdicts(grammar_of(text), methods, {});
    for (std::size_t i = 0; i < methods.size(); ++i) {
      REQUIRE((i == 0 || verdicts[i].fits || !verdicts[i - 1].fits));
      counts[i] += verdicts[i].fits ? 1 : 0;
    }
  }
  CHECK(std::adjacent_find(counts.begin(), counts.end()) == counts.end());
}

TEST_CASE("the Chomsky type follows the rules' shapes") {
  const Workspace here;
  const auto type = [&](const std::string& text) {
    return here.run("parsegen classify - --format json", text).json("/chomsky");
  };
  CHECK(type("S -> a b S | ε") == "3");
  CHECK(type("S -> S a | b") == "3");
  CHECK(type("S -> a A | c\nA -> S b") == "2");
  CHECK(type("S -> A B | ε\nA B -> B A\nA -> a") == "1");
  CHECK(type("S -> A S | ε\nA S -> S A") == "0");
  CHECK(type("S -> a A\na A -> b") == "0");
}

TEST_CASE("verdicts ignore precedence but mention it, as they do accepting beside a shift") {
  const std::vector methods{Method::lalr, Method::op};
  for (const MethodVerdict& verdict :
       method_verdicts(grammar_of("%left +\nE -> E + E | id"), methods, {})) {
    CHECK(!verdict.fits);
    CHECK(verdict.settled);
  }
  CHECK(mentions(
      method_verdicts(grammar_of("E -> E + n | n"), std::vector{Method::lr0}, {}).at(0).reason,
      "some books"));
}

TEST_CASE("precedence functions honour every relation, or a cycle rules them out") {
  std::size_t checked = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed));
    if (first_non_operator_rule(grammar) != none<RuleId> || !OpTable(grammar).conflicts.empty())
      continue;
    const OpTable table(grammar);
    const PrecedenceFunctions functions(grammar, table);
    if (!functions.cycle.empty()) continue;
    ++checked;
    for (const SymbolId left : grammar.terminals_and_end()) {
      for (const SymbolId right : grammar.terminals_and_end()) {
        const auto f = functions.value(PrecedenceFunctions::f(left));
        const auto g = functions.value(PrecedenceFunctions::g(right));
        if (table.at(left, right) != unrelated)
          REQUIRE(table.at(left, right) == (f < g ? yields : f == g ? equals : takes));
      }
    }
  }
  CHECK(checked > 100);
  const Grammar cyclic = grammar_of("S -> a a | b b | b a | A b\nA -> a");
  CHECK(!PrecedenceFunctions(cyclic, OpTable(cyclic)).cycle.empty());
}

}  // namespace parsegen::testing
