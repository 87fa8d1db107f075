#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "parsegen/analyser.hpp"

namespace parsegen::testing {

TEST_CASE("the public interface answers as the commands do") {
  const Analyser grammar(ll_expressions);
  CHECK(grammar.messages().empty());
  CHECK(grammar.start() == "E");
  CHECK(grammar.terminals() == Strings{"+", "*", "(", ")", "id"});
  CHECK(grammar.nonterminals().size() == 5);
  CHECK(grammar.rules().at(1).body == Strings{"+", "T", "E'"});
  CHECK(grammar.first("E'") == Strings{"+", "ε"});
  CHECK(grammar.follow("T") == Strings{"+", ")", "$"});
  CHECK(grammar.check(Method::ll1).ok);
  CHECK(grammar.parse("id", Method::ll1).derivation == std::vector<std::size_t>{1, 4, 8, 6, 3});
  CHECK(grammar.parse("id +\n )", Method::earley).messages.at(0).line == 2);
  CHECK(mentions(grammar.generate(Method::lalr, "sums"), "namespace sums {"));
}

TEST_CASE("it reports faults by outcome or by Error") {
  const Analyser ambiguous("E -> E + E | n");
  const CheckOutcome outcome = ambiguous.check(Method::lalr);
  CHECK((!outcome.ok && outcome.states == 5 && outcome.conflicts == 1));
  CHECK(outcome.messages.at(0).code == "conflict");
  CHECK_THROWS_AS(ambiguous.generate(Method::lalr, "sums"), Error);
  CHECK_THROWS_AS(ambiguous.parse("n", Method::backtrack), Error);
  CHECK_THROWS_AS(ambiguous.check(Method::earley), Error);
  CHECK_THROWS_AS(ambiguous.first("n"), Error);
  CHECK_THROWS_WITH(Analyser("%lef +\nS -> a", "g.g"),
                    "g.g:1:1: error: unknown directive `%lef` [unknown-directive]\n"
                    "  1 | %lef +\n    | ^~~~\n  help: did you mean `%left`?\n");
}

}  // namespace parsegen::testing
