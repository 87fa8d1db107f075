#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "naive/language.hpp"
#include "support/text.hpp"
#include "tables/ll_table.hpp"
#include "transform/steps.hpp"
#include "views/grammar_text.hpp"

namespace parsegen::testing {
namespace {

using Transformation = Grammar (*)(const Grammar&, RewriteContext&);

Grammar applied(Transformation step, const Grammar& grammar) {
  RewriteContext context;
  return step(grammar, context);
}

std::string after(Transformation step, const std::string& text) {
  return join(grammar_lines(applied(step, grammar_of(text)), RuleLayout::grouped, false), "\n");
}

bool has_no_left_recursion(const Grammar& grammar) {
  return Recursion::left(grammar, nullable_symbols(grammar)).groups().empty();
}

template <class Condition>
bool every_rule(const Grammar& grammar, Condition condition) {
  for (const RuleId rule : grammar.rules()) {
    if (!condition(rule)) return false;
  }
  return true;
}

template <class Goal>
void check_on_random_grammars(Transformation step, unsigned count, Goal reaches_goal) {
  for (unsigned seed = 0; seed < count; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed));
    if (!productive_symbols(grammar)[grammar.start()]) continue;
    INFO(random_grammar(seed));
    const Grammar result = applied(step, grammar);
    REQUIRE(reaches_goal(result));
    // The enumeration is slow on the few large results.
    const std::size_t length = result.item_count() > 300 ? 2 : 4;
    REQUIRE(naive::sentences(result, length) == naive::sentences(grammar, length));
    const std::string printed = join(grammar_lines(result, RuleLayout::grouped, false), "\n");
    INFO(printed);
    REQUIRE(read(printed).rules == rules_text(result));
  }
}

}  // namespace

TEST_CASE("removing left recursion keeps the language") {
  check_on_random_grammars(remove_left_recursion, 1200, has_no_left_recursion);
}

TEST_CASE("left factoring keeps the language") {
  check_on_random_grammars(left_factor, 300, [](const Grammar& grammar) {
    std::set<std::pair<SymbolId, SymbolId>> starts;
    return every_rule(grammar, [&](RuleId rule) {
      return starts.emplace(grammar.head(rule), grammar.after_dot(grammar.first_item(rule))).second;
    });
  });
}

TEST_CASE("removing useless, empty and unit rules keeps the language") {
  check_on_random_grammars(remove_useless, 300, [](const Grammar& grammar) {
    return every_rule(grammar,
                      [&](RuleId rule) { return Usefulness(grammar).is_useful(grammar, rule); });
  });
  check_on_random_grammars(remove_epsilon, 300, [](const Grammar& grammar) {
    const auto is_in_no_body = [&](SymbolId symbol) {
      return every_rule(grammar,
                        [&](RuleId rule) { return !contains(grammar.body(rule), symbol); });
    };
    return every_rule(grammar, [&](RuleId rule) {
      return !grammar.body(rule).empty() ||
             (contains(grammar.starts(), grammar.head(rule)) && is_in_no_body(grammar.head(rule)));
    });
  });
  check_on_random_grammars(remove_unit, 300, [](const Grammar& grammar) {
    return every_rule(grammar, [&](RuleId rule) {
      return grammar.body(rule).size() != 1 || grammar.is_terminal(grammar.body(rule).front());
    });
  });
}

TEST_CASE("the way to LL(1) keeps the language") {
  check_on_random_grammars(towards_ll1, 300, [](const Grammar& grammar) {
    return ll_table(grammar).conflicts.empty() || has_no_left_recursion(grammar);
  });
  for (const std::string rules :
       {expressions, "S -> A | B\nA -> a b\nB -> a c", "S -> A a\nA -> a A | ε",
        "S -> id = E | C\nC -> N ( )\nN -> id\nE -> E + id | id"}) {
    INFO(rules);
    CHECK(can_reach_ll1(grammar_of(rules)));
  }
  CHECK(!can_reach_ll1(grammar_of("S -> a S a | b S b | ε")));
}

TEST_CASE("results are the textbook's") {
  CHECK(after(remove_left_recursion, "S -> A a | b\nA -> A c | S d | ε") ==
        "S → A a | b\nA → b d A' | A'\nA' → c A' | a d A' | ε");
  CHECK(after(remove_left_recursion, "A -> a\nS -> A b | S c\n%start S") ==
        "%start S\n\nA → a\nS → A b S'\nS' → c S' | ε");
  CHECK(after(left_factor, "A -> a b c | a b d | a e | f | a") ==
        "A → a A'' | f\nA' → c | d\nA'' → b A' | 'e' | ε");
  CHECK(after(remove_epsilon, "S -> A B\nA -> a | ε\nB -> b | ε") ==
        "S → A B | A | B | ε\nA → a\nB → b");
  CHECK(after(remove_unit, "E -> E + T | T\nT -> ( E ) | id") ==
        "E → E + T | ( E ) | id\nT → ( E ) | id");
  CHECK(after(left_factor, "S -> a b $ | a c $") == "S → a S' $\nS' → b | c");
}

TEST_CASE("where substitution would explode, the result stays small") {
  for (const std::string base : {"c", "c | ε | n3 | n5 n5"}) {
    std::string text = "n0 -> n29 a | " + base + "\n";
    for (int i = 1; i < 30; ++i)
      text += formatted("n{0} -> n{1} a | n{1} b{2}\n", i, i - 1, i == 4 ? " | n0" : "");
    const Grammar grammar = grammar_of(text);
    const Grammar result = applied(remove_left_recursion, grammar);
    CHECK(has_no_left_recursion(result));
    CHECK(result.rules().size() < 3000);
    for (const std::string& input :
         {std::string("c"), std::string(30, 'a'), "c" + std::string(26, 'a'),
          "c" + repeated("ba", 15), std::string("cabc")}) {
      CHECK(parse(result, {Method::earley}, input).accepted ==
            parse(grammar, {Method::earley}, input).accepted);
    }
  }
  const Grammar optional =
      applied(remove_epsilon, grammar_of("S -> " + repeated("A ", 40) + "b\nA -> a | ε"));
  CHECK(optional.rules().size() < 400);
  CHECK(parse(optional, {Method::earley}, std::string(40, 'a') + "b").accepted);
  CHECK(!parse(optional, {Method::earley}, std::string(41, 'a') + "b").accepted);
}

TEST_CASE("transform says what it loses and what it cannot do") {
  const Workspace here;
  const Finished lossy =
      here.run("parsegen transform - --left-recursion", "%left +\nE -> E + E %as add | id");
  CHECK(mentions(lossy.err, "[dropped-label]"));
  CHECK(mentions(lossy.err, "[dropped-precedence]"));
  CHECK(here.run("parsegen transform - --left-recursion", "S -> S a").exit == 1);
  CHECK(
      mentions(here.run("parsegen transform grammars/dangling-else.g --ll1").err, "FIRST/FOLLOW"));
  CHECK(mentions(here.run("parsegen table grammars/expr.g --ll1").out, "transform --ll1"));
  CHECK(
      here.run("parsegen transform grammars/expr.g --ll1 --steps | parsegen table - --ll1").exit ==
      0);
}

}  // namespace parsegen::testing
