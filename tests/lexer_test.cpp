#include "lexer/lexer.hpp"

#include <regex>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "lexer/right_linear.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::testing {
namespace {

Lexer lexer_of(const Grammar& grammar) {
  Diagnostics diagnostics;
  return {grammar, {}, diagnostics};
}

/// Each token as "name:text", and `?` for a name where there is none.
std::string lexed(const std::string& grammar_text, const std::string& text) {
  const Grammar grammar = grammar_of(grammar_text);
  TokenBatch batch;
  lexer_of(grammar).split(text, true, batch);
  return join(IdRange<std::size_t>(0, batch.symbols.size()), " ", [&](std::size_t i) {
    const Span place = batch.places[i];
    return (batch.symbols[i] == none<SymbolId> ? "?" : grammar.name(batch.symbols[i])) + ":" +
           text.substr(place.begin, place.end - place.begin);
  });
}

bool matches_whole(const Lexer& lexer, std::string_view text) {
  Node state = Dfa::start;
  for (const char byte : text) state = lexer.next(state, byte);
  return lexer.dfa().matches[state] != Dfa::no_match;
}

/// Moore's refinement.
std::size_t distinguishable_states(const Dfa& dfa) {
  std::vector<std::uint32_t> classes = dfa.matches;
  std::map<std::vector<std::uint32_t>, std::uint32_t> numbers;
  for (std::size_t count = SIZE_MAX; std::exchange(count, numbers.size()) != numbers.size();) {
    numbers.clear();
    const std::vector<std::uint32_t> old = classes;
    for (Node state = 0; state < dfa.size(); ++state) {
      std::vector<std::uint32_t> key{old[state]};
      for (std::size_t column = 0; column < dfa.columns(); ++column)
        key.push_back(old[dfa.target(state, column)]);
      classes[state] = numbers.try_emplace(key, numbers.size()).first->second;
    }
  }
  return numbers.size();
}

}  // namespace

TEST_CASE("the longest match wins, then a spelling, then the earlier pattern") {
  const std::string grammar =
      "%token hex /[0-9a-f]+/\n%token word /[a-z]+/\n%skip / +/\nS -> hex word if < <= <=>";
  CHECK(lexed(grammar, "if iff fad 1z <=< <=>") ==
        "if:if word:iff hex:fad hex:1 word:z <=:<= <:< <=>:<=>");
  CHECK(lexed(grammar, "a\r\n") == "hex:a");
  CHECK(lexed(grammar, "a\nb é") == "hex:a ?:\n hex:b ?:é");
  CHECK(lexed("%token n /\\d+(\\.\\d+)?/\nS -> n .. n", "1..2.5") == "n:1 ..:.. n:2.5");
  CHECK(lexed("%token w /[[:alpha:]/]{2,3}/\nS -> w", "a/bcd") == "w:a/b w:cd");
}

TEST_CASE("random patterns match what std::regex does, with a minimal automaton") {
  const Strings repeats{"", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}", "{0}"};
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    Strings parts{"a", "b", "[ab]", "[^a]", ".", "c"};
    for (int step = 0; step < 4; ++step) {
      const std::string left = dice.pick(parts);
      const std::string glue = dice.below(3) == 0 ? "|" : "";
      const std::string right = dice.pick(parts);
      parts.push_back(formatted("({}{}{}){}", left, glue, right, dice.pick(repeats)));
    }
    const std::string pattern = parts.back() + "c";
    INFO(pattern);
    const Lexer lexer = lexer_of(grammar_of("%token t /" + pattern + "/\nS -> t"));
    REQUIRE(distinguishable_states(lexer.dfa()) == lexer.dfa().size());
    const std::regex reference(pattern);
    for (int trial = 0; trial < 20; ++trial) {
      std::string text;
      for (std::size_t length = dice.below(5); length > 0; --length)
        text += dice.pick(std::string("abc"));
      REQUIRE(matches_whole(lexer, text + "c") == std::regex_match(text + "c", reference));
    }
  }
}

TEST_CASE("a class matches just its characters, in well-formed UTF-8") {
  const Lexer lexer = lexer_of(grammar_of("%token t /[^é-\\u0801\\u{10041}-\\u{2FFF0}]/\nS -> t"));
  std::size_t wrong = 0;
  for (char32_t c = 0; c <= 0x10FFFF; c += c < 0x31000 ? 1 : 97) {
    std::string text;
    append_utf8(text, c);
    const bool is_excluded = (c >= U'é' && c <= 0x801) || (c >= 0x10041 && c <= 0x2FFF0);
    if ((c < 0xD800 || c > 0xDFFF) && matches_whole(lexer, text) == is_excluded) ++wrong;
  }
  CHECK(wrong == 0);
  for (const char* bytes : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\x80"})
    CHECK_FALSE(matches_whole(lexer, bytes));
}

TEST_CASE("faulty patterns are reported where they are") {
  const auto messages = [](const std::string& pattern) {
    return join(read("%token t /" + pattern + "/\nS -> t").messages, ", ");
  };
  CHECK(messages("a(b") == "1:12 bad-pattern");
  CHECK(messages("ab)") == "1:13 bad-pattern");
  CHECK(messages("[z-a]") == "1:12 bad-pattern");
  CHECK(messages("a{3,2}") == "1:12 bad-pattern");
  CHECK(messages("a*?") == "1:12 bad-pattern");
  CHECK(messages("^a") == "1:11 bad-pattern");
  CHECK(messages("a\\b") == "1:12 bad-pattern");
  CHECK(messages("\\ud800") == "1:11 bad-pattern");
  CHECK(messages("a*|b") == "1:10 empty-pattern");
  CHECK(read("%token a /[a-z]+/\n%token b /if/\nS -> a b").messages ==
        Strings{"2:10 useless-pattern"});
}

TEST_CASE("a lexer that would explode is refused") {
  const Workspace here;
  for (const std::string pattern : {"(a|b)*a(a|b){30}", "((a{999}){999}){999}"}) {
    const Finished run = here.run("parsegen grammar -", "%token t /" + pattern + "/\nS -> t");
    CHECK(run.exit == 2);
    CHECK(mentions(run.err, "--max-lexer-states"));
  }
}

TEST_CASE("parse reads source text, and sample writes it") {
  const Workspace here;
  const Finished run = here.run("parsegen parse grammars/json.g --format json", "[1,\r\n \"é\" 2]");
  CHECK(run.json("/errors/0") ==
        R"({"position":5,"line":2,"column":6,"found":"number","expected":["]",","]})");
  CHECK(here.run("parsegen parse grammars/json.g --tokens '[ number , string ]'").exit == 0);
  CHECK(here.run("parsegen parse grammars/json.g '[ number ]'").exit == 1);
  CHECK(mentions(here.run("parsegen parse grammars/json.g", "\"caf\xE9\"").err, "not UTF-8"));
  CHECK(here.run("parsegen sample grammars/sql.g --cover | parsegen parse grammars/sql.g --lines")
            .exit == 0);
}

TEST_CASE("a regular expression becomes the grammar of its minimal automaton") {
  CHECK(rules_text(right_linear_grammar("(a|b)*abb", {})) ==
        "S → a A; S → b S; A → a A; A → b B; B → a A; B → b C; C → a A; C → b S; C → ε");
  CHECK(rules_text(right_linear_grammar("(é|ε)", {})) == "S → é A; S → ε; A → ε");
  CHECK(Workspace()
            .run(R"(parsegen grammar --from-regex 'S\|*\$' | parsegen parse - "'S' | | '\$'")")
            .exit == 0);
}

TEST_CASE("a token's definition is never misread silently") {
  CHECK(lexed("%token gap / /\nS -> a gap a", "a a") == "a:a gap:  a:a");
  CHECK(read("%token a * / %\nS -> a / a").messages.empty());
  for (const std::string line :
       {"a /x/i", "a /http://x/", "a = /x/", "a/x+/", "a [0-9]+", "a /[:digit:]/"}) {
    INFO(line);
    CHECK(read("%token " + line + "\nS -> a").messages.size() == 1);
  }
  CHECK(read("%token string /x+/\nS -> 'string' string").messages == Strings{"2:6 doubt"});
}

}  // namespace parsegen::testing
