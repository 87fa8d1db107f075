#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "naive/language.hpp"
#include "support/text.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen::testing {
namespace {

std::size_t distance(const std::string& one, const std::string& other) {
  if (one.empty() || other.empty()) return one.size() + other.size();
  if (one[0] == other[0]) return distance(one.substr(1), other.substr(1));
  return 1 + std::min({distance(one.substr(1), other), distance(one, other.substr(1)),
                       distance(one.substr(1), other.substr(1))});
}

std::string repaired_text(const Grammar& grammar, const ParseResult& result) {
  return replaced(input_text(grammar, result.repair.value().tokens), " ", "");
}

std::string error_positions(const std::string& rules, Method method, Recovery recovery,
                            const std::string& input) {
  const ParseResult result =
      parse(grammar_of(rules), {.method = method, .recovery = recovery}, input);
  return join(result.errors, " ",
              [](const ParseError& error) { return std::to_string(error.position); });
}

}  // namespace

TEST_CASE("global recovery finds a sentence that no other is nearer than") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed));
    const std::set<std::string> sentences = naive::sentences(grammar, 5);
    if (sentences.empty()) continue;
    for (std::string input : naive::all_strings(grammar, 3)) {
      if (seed % 3 == 0) input.insert(input.size() / 2, "?");
      INFO(random_grammar(seed) << input);
      const ParseResult result = parse(grammar, {.recovery = Recovery::global}, input);
      REQUIRE(checked_sentence(grammar, result.tree(grammar)) == result.repair.value().tokens);
      REQUIRE(distance(input, repaired_text(grammar, result)) == result.repair->cost);
      const auto is_nearer = [&](const std::string& sentence) {
        return distance(input, sentence) < result.repair->cost;
      };
      REQUIRE(std::none_of(sentences.begin(), sentences.end(), is_nearer));
    }
  }
}

TEST_CASE("recovery ends, keeps the verdict and the first error, and repairs to a sentence") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed));
    const bool has_sentences = !naive::sentences(grammar, 5).empty();
    for (const Method method : {Method::ll1, Method::lalr}) {
      Diagnostics diagnostics;
      const Parser plain = make_parser(grammar, {method}, diagnostics);
      const Parser panic =
          make_parser(grammar, {method, Detail::trace, Recovery::panic}, diagnostics);
      const Parser phrase =
          make_parser(grammar, {method, Detail::trace, Recovery::phrase}, diagnostics);
      for (const std::string& input : naive::all_strings(grammar, 3)) {
        INFO(random_grammar(seed) << key_of(method) << " " << input);
        const ParseResult wanted = parse(grammar, plain, input);
        for (const ParseResult& result :
             {parse(grammar, panic, input), parse(grammar, phrase, input)}) {
          REQUIRE(result.accepted == wanted.accepted);
          if (!wanted.accepted)
            REQUIRE(result.errors.at(0).position == wanted.errors.at(0).position);
          if (result.repair)
            REQUIRE(checked_sentence(grammar, result.tree(grammar)) == result.repair->tokens);
        }
        if (has_sentences && diagnostics.all().empty() && !grammar.has_precedence() &&
            !InputGrammar(grammar).is_rewritten() && read(random_grammar(seed)).messages.empty())
          REQUIRE(parse(grammar, phrase, input).repair);
      }
    }
  }
}

TEST_CASE("each kind of recovery reports every error") {
  const std::string input = "id + * id + ( id id ) * id )";
  CHECK(error_positions(ll_expressions, Method::ll1, Recovery::panic, ") id * + id") == "1 4");
  CHECK(error_positions(expressions, Method::slr, Recovery::panic, input) == "3 8 12");
  CHECK(error_positions(expressions, Method::slr, Recovery::phrase,
                        "id + * id + id * id id + id") == "3 9");
  CHECK(error_positions(ll_expressions, Method::ll1, Recovery::phrase,
                        "id + * id + id * id id + id") == "3 9");
  const std::string statements = "%token error\nL -> ε | L S\nS -> id = id . | error .";
  CHECK(error_positions(statements, Method::lalr, Recovery::none,
                        "= . id = id . id id id . id =") == "1 8 13");
  CHECK(error_positions(statements, Method::lalr, Recovery::none, "= . = . id = id .") == "1");
}

TEST_CASE("error rules leave a closed bracket closed, and give the recovered tree") {
  const Grammar grammar = grammar_of(
      "%%\nlist: %empty | list item;\nitem: value ';' | error ';';\n"
      "value: 'n' | '(' value ')' | '(' error ')';");
  for (const Method method : {Method::slr, Method::lalr, Method::ielr, Method::lr1}) {
    const ParseResult result = parse(grammar, {method}, "( n ) n ; n ; ( n n ) ;");
    REQUIRE(result.errors.size() == 2);
    CHECK(input_text(grammar, result.errors[0].expected) == ";");
    CHECK(result.errors[1].position == 10);
    REQUIRE(result.has_tree);
    CHECK(input_text(grammar, checked_leaves(grammar, result.tree(grammar))) ==
          "error ; n ; ( error ) ;");
  }
}

TEST_CASE("phrase recovery closes any number of brackets") {
  for (const auto& [rules, method] :
       {std::pair(expressions, Method::lalr), std::pair(ll_expressions, Method::ll1)}) {
    const Grammar grammar = grammar_of(rules);
    const ParseResult result = parse(grammar, {.method = method, .recovery = Recovery::phrase},
                                     std::string(50, '(') + "id");
    CHECK(repaired_text(grammar, result) == std::string(50, '(') + "id" + std::string(50, ')'));
  }
}

TEST_CASE("phrase recovery does not end the input before it has closed the brackets") {
  const Grammar grammar = grammar_of("%token YYEOF\nS -> ( S ) | x E\nE -> . | YYEOF");
  for (const Method method : {Method::ll1, Method::lalr}) {
    const ParseResult result =
        parse(grammar, {.method = method, .recovery = Recovery::phrase}, "((((((((x");
    CHECK(repaired_text(grammar, result) == "((((((((x.))))))))");
  }
}

TEST_CASE("global recovery takes 200 tokens, and keeps to its limits") {
  const Grammar grammar = grammar_of(expressions);
  ParseOptions options{.recovery = Recovery::global};
  const std::string input = repeated("id + ", 50) + repeated("* id ", 50);
  CHECK(parse(grammar, options, input).repair.value().cost == 1);
  options.limits.repair_length.value = 100;
  CHECK_THROWS_AS(parse(grammar, options, input), Failure);
  options.limits = {};
  options.limits.steps.value = 100'000;
  CHECK_THROWS_AS(parse(grammar, options, input), Failure);
  CHECK(parse(grammar, options, "id + * id").repair.value().cost == 1);
}

}  // namespace parsegen::testing
