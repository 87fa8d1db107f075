#include "naive/sets.hpp"

#include "analysis/set_reasons.hpp"
#include "grammar/notation.hpp"
#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "support/text.hpp"

namespace parsegen::testing {

TEST_CASE("FIRST and FOLLOW of the expression grammar are the textbook's") {
  const Grammar grammar = grammar_of(ll_expressions);
  const FirstSets sets = first_sets(grammar);
  const TerminalSets follow = follow_sets(grammar, sets);
  CHECK(set_text(grammar, sets.first[symbol_named(grammar, "E")]) == "{ (, id }");
  CHECK(set_text(grammar, follow[symbol_named(grammar, "F")]) == "{ +, *, ), $ }");
  CHECK(set_text(grammar, predict_set(grammar, RuleId{6}, sets, follow)) == "{ +, ), $ }");
}

TEST_CASE("sets agree with the repeated passes of the textbook") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    INFO(random_grammar(seed));
    const Grammar grammar = grammar_of(random_grammar(seed));
    const naive::Sets wanted(grammar);
    const FirstSets sets = first_sets(grammar);
    const TerminalSets follow = follow_sets(grammar, sets);
    for (const SymbolId symbol : grammar.nonterminals()) {
      naive::SymbolSet first = naive::set_of(sets.first[symbol]);
      if (sets.nullable[symbol]) first.insert(naive::epsilon);
      REQUIRE(first == wanted.first.at(symbol));
      REQUIRE(naive::set_of(follow[symbol]) == wanted.follow.at(symbol));
    }
  }
}

TEST_CASE("each member's chain of reasons ends at a written terminal or the start symbol") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    INFO(random_grammar(seed));
    const Grammar grammar = grammar_of(random_grammar(seed));
    const FirstSets sets = first_sets(grammar);
    const TerminalSets follow = follow_sets(grammar, sets);
    const SetReasons reasons(grammar, sets.nullable, {});
    for (const SymbolId owner : grammar.nonterminals()) {
      for (const SymbolId member : members(follow[owner])) {
        SetReason why = reasons.reason(SetKind::follow, owner, member);
        for (std::size_t hops = 0; grammar.is_nonterminal(why.source); ++hops) {
          REQUIRE(hops < 2 * grammar.symbol_count());
          why = reasons.reason(why.source_set, why.source, member);
        }
        REQUIRE((why.rule == none<RuleId> ? member == grammar.end_marker()
                                          : contains(grammar.body(why.rule), member)));
      }
    }
  }
}

TEST_CASE("a chain of 20,000 nonterminals needs no deep recursion") {
  std::string text;
  for (int i = 0; i < 20'000; ++i) text += formatted("n{} -> n{}\n", i, i + 1);
  const Grammar grammar = grammar_of(text + "n20000 -> x | ε\n");
  const FirstSets sets = first_sets(grammar);
  CHECK(set_text(grammar, sets.first[grammar.start()], sets.nullable[grammar.start()]) ==
        "{ x, ε }");
  CHECK(set_text(grammar, follow_sets(grammar, sets)[symbol_named(grammar, "n20000")]) == "{ $ }");
}

}  // namespace parsegen::testing
