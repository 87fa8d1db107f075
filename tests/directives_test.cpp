#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"

namespace parsegen::testing {

TEST_CASE("directives, quotes and comments are read") {
  const Reading reading = read(
      "# A comment\n%method slr\n%start E\n%token id /[a-z\\/]+/  // pattern\n%skip /[ "
      "\\t]+/\n%left + -\n%right UMINUS\n%expect 2\n"
      "E -> E + E  %as add /* block */\n   | - E %prec UMINUS\n   | ( E ) | id | '|' | 'E' | \"$\" "
      "| ε\n");
  CHECK(reading.messages.empty());
  CHECK(reading.rules == "E → E + E; E → - E; E → ( E ); E → id; E → |; E → 'E'; E → '$'; E → ε");
  const Grammar& grammar = reading.grammar.value();
  CHECK(grammar.settings().method == Method::slr);
  CHECK(grammar.settings().shift_reduce.value().count == 2);
  CHECK(grammar.settings().patterns.at(0).text == "[a-z\\/]+");
  CHECK(grammar.notes(RuleId{1}).label == "add");
  CHECK(grammar.precedence(RuleId{2}) == Precedence{2, Associativity::right});
  CHECK(grammar.name(SymbolId{0}) == "id");
}

TEST_CASE("one run reports several errors, each at its place") {
  const Reading reading = read("%strat S\nS -> A 'b\nA -> a\nA a b\n%left\n");
  CHECK(!reading.grammar);
  CHECK(reading.messages ==
        Strings{"1:1 unknown-directive", "2:8 syntax", "4:1 missing-arrow", "5:1 bad-directive"});
  CHECK(mentions(reading.text, "did you mean `%start`?"));
}

TEST_CASE("malformed files are refused") {
  CHECK(read("").messages == Strings{"0:0 no-rules"});
  CHECK(read("S -> a /* open").messages == Strings{"1:8 unclosed-comment"});
  CHECK(read("%start T\nS -> a").messages == Strings{"1:8 unknown-start"});
  CHECK(read("%token S\nS -> a").messages == Strings{"1:8 not-a-terminal"});
  CHECK(read("%left a\n%right a\nS -> a").messages == Strings{"2:8 bad-directive"});
  CHECK(read("S -> a %as 1x").messages == Strings{"1:12 bad-directive"});
  CHECK(read("S -> a A\na A -> b").messages == Strings{"2:1 not-context-free"});
}

TEST_CASE("useless rules stay, with a warning") {
  const Reading reading = read("S -> a | U\nU -> U a\nV -> b\n");
  CHECK(reading.messages == Strings{"2:1 unproductive", "3:1 unreachable"});
  CHECK(reading.grammar.value().rules().size() == 4);
}

}  // namespace parsegen::testing
