#include "analysis/derivable.hpp"
#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "naive/language.hpp"
#include "sentences/comparison.hpp"
#include "sentences/sampler.hpp"
#include "sentences/shortest_sentences.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

bool is_sentence(const Grammar& grammar, const std::string& input) {
  return parse(grammar, {Method::earley}, input).accepted;
}

}  // namespace

TEST_CASE("the shortest sentences are the first of the enumerated language") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    INFO(random_grammar(seed));
    const Grammar grammar = grammar_of(random_grammar(seed));
    const std::set<std::string> language = naive::sentences(grammar, 5);
    Strings wanted = naive::all_strings(grammar, 5);
    std::erase_if(wanted, [&](const std::string& string) { return !language.contains(string); });
    wanted.resize(std::min<std::size_t>(wanted.size(), 1 + seed % 25));
    Strings found;
    for (const Body& sentence : shortest_sentences(grammar, 1 + seed % 25, 5, {}))
      found.push_back(replaced(input_text(grammar, sentence), " ", ""));
    REQUIRE(found == wanted);
  }
}

TEST_CASE("random and covering sentences are sentences, and near misses are not") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    INFO(random_grammar(seed));
    const Grammar grammar = grammar_of(random_grammar(seed));
    Sampler sampler(grammar, seed, {});
    for (const Body& sentence : sampler.random(5, 12))
      REQUIRE((sentence.size() <= 12 && is_sentence(grammar, input_text(grammar, sentence))));
    for (const Body& miss : sampler.near_misses(3, 6))
      REQUIRE(!is_sentence(grammar, input_text(grammar, miss)));
    std::set<RuleId> used;
    bool is_ambiguous = false;
    for (const Body& sentence : sampler.cover(10)) {
      const ParseResult result = parse(grammar, {Method::earley}, input_text(grammar, sentence));
      REQUIRE(result.accepted);
      used.insert(result.derivation.begin(), result.derivation.end());
      is_ambiguous = is_ambiguous || result.ambiguous.value();
    }
    if (is_ambiguous) continue;
    for (const std::string& sentence : naive::sentences(grammar, 4)) {
      const ParseResult result = parse(grammar, {Method::earley}, sentence);
      for (const RuleId rule : result.derivation)
        REQUIRE((used.contains(rule) || *result.ambiguous));
    }
    if (grammar.starts().size() > 1 || InputGrammar(grammar).is_rewritten()) continue;
    for (const RuleId rule : grammar.rules())
      REQUIRE(used.contains(rule) == Usefulness(grammar).is_useful(grammar, rule));
  }
}

TEST_CASE("a witness is in just one language, and no shorter string is") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string text = random_grammar(seed);
    const std::string long_rule =
        mentions(text, "%%") ? "S: 'a' 'b' 'b' 'a' 'b';\n" : "S -> a b b a b\n";
    const std::string other = seed % 3 == 0 ? random_grammar(seed + 1) : text + long_rule;
    INFO(text << "against\n" << other);
    const std::array grammars{grammar_of(text), grammar_of(other)};
    const Comparison comparison = compare_grammars({&grammars[0], &grammars[1]}, 5, {});
    const std::size_t agreed =
        comparison.witness ? std::min<std::size_t>(comparison.witness->sentence.size(), 6) : 6;
    if (agreed > 0)
      REQUIRE(naive::sentences(grammars[0], agreed - 1) ==
              naive::sentences(grammars[1], agreed - 1));
    if (!comparison.witness) continue;
    const auto& [side, sentence, derivation] = *comparison.witness;
    REQUIRE(checked_sentence(grammars[side], tree_from_expansions(grammars[side], derivation)) ==
            sentence);
    REQUIRE(!is_sentence(grammars[1 - side], input_text(grammars[side], sentence)));
  }
}

TEST_CASE("compare reaches length 8 on a dense language, and finds a long dropped rule") {
  const Workspace here;
  const std::string digits = "D -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9\n";
  here.write("left.g", "N -> N D | D\n" + digits);
  here.write("right.g", "N -> D N | D\n" + digits);
  here.write("long.g", "N -> D N | D | " + repeated("x ", 40) + "\n" + digits);
  CHECK(std::stoi(here.run("parsegen compare left.g right.g --format json").json("/length")) >= 8);
  CHECK(here.run("parsegen compare left.g long.g --format json").json("/only_in") == "2");
  CHECK(
      here.run(
              "parsegen sample grammars/balanced.g | parsegen parse grammars/balanced.g --lines -q")
          .exit == 0);
}

}  // namespace parsegen::testing
