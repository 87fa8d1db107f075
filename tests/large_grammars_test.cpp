#include <set>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "sentences/comparison.hpp"
#include "support/set_pool.hpp"
#include "support/text.hpp"
#include "tables/op_table.hpp"

// The paths that only grammars with very many symbols take.
#include "tables/successor_index.hpp"

namespace parsegen::testing {
namespace {

/// Enough to spend the drivers' budgets of dense rows well before the innermost level.
constexpr int nested_levels = 2'500;

/// `n0 -> t0 n1 end`, and so on down to `core`, which the caller defines.
std::string nested_rules() {
  std::string text;
  for (int i = 0; i < nested_levels; ++i) text += formatted("n{0} -> t{0} n{1} end\n", i, i + 1);
  return text + formatted("n{} -> core\n", nested_levels);
}

std::string nested_input(const std::string& core) {
  std::string text;
  for (int i = 0; i < nested_levels; ++i) text += formatted("t{} ", i);
  return text + core + repeated(" end", nested_levels);
}

}  // namespace

TEST_CASE("a pool's closure over a graph is that of plain sets") {
  constexpr std::size_t nodes = 12;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    SetPool pool;
    Seeds seeds;
    Edges edges;
    std::vector<std::set<std::size_t>> wanted(nodes);
    for (std::size_t i = 0; i < nodes; ++i) {
      const std::size_t member = dice.below(6 * word_bits);
      seeds.emplace_back(index(dice.below(nodes)), pool.singleton(member));
      wanted[seeds.back().first].insert(member);
      const Node from = index(dice.below(nodes));
      edges.emplace_back(from, index(dice.below(nodes)));
    }
    for (std::size_t round = 0; round < nodes; ++round) {
      for (const auto& [from, to] : edges) wanted[from].merge(std::set(wanted[to]));
    }
    const std::vector<SetId> sets = pool.close_over(Graph::grouped(nodes, edges), seeds);
    for (std::size_t node = 0; node < nodes; ++node) {
      REQUIRE(members<std::size_t>(pool[sets[node]]) ==
              std::vector(wanted[node].begin(), wanted[node].end()));
      REQUIRE((sets[node] == sets[0]) == (wanted[node] == wanted[0]));
      SparseSet both(pool[sets[0]].begin(), pool[sets[0]].end());
      unite(both, pool[sets[node]]);
      REQUIRE(pool.intern(both) == pool.united(sets[0], sets[node]));
    }
  }
}

TEST_CASE("a parse that enters thousands of states still follows precedence") {
  const Grammar grammar = grammar_of("%nonassoc =\n%left +\n" + nested_rules() +
                                     "core -> core = core | core + core | x\n");
  for (const Method method : {Method::lalr, Method::op}) {
    INFO(key_of(method));
    CHECK(parse(grammar, ParseOptions{method}, nested_input("x + x = x + x")).accepted);
    const ParseResult chained = parse(grammar, ParseOptions{method}, nested_input("x = x = x"));
    CHECK(chained.errors.at(0).position == nested_levels + 4);
    const ParseResult unknown = parse(grammar, ParseOptions{method}, nested_input("x ?"));
    CHECK(unknown.errors.at(0).position == nested_levels + 2);
  }
}

TEST_CASE("a parse that enters thousands of states still reduces by default and recovers") {
  const Grammar grammar = grammar_of("%token error\n" + nested_rules() +
                                     "core -> core item | item\nitem -> x stop | error stop\n");
  const ParseResult result =
      parse(grammar, ParseOptions{Method::lalr}, nested_input("x stop t0 stop x stop x x stop"));
  REQUIRE(result.errors.size() == 2);
  CHECK(result.errors[0].position == nested_levels + 3);
  CHECK(result.errors[1].position == nested_levels + 8);
}

TEST_CASE("a parse that expands thousands of nonterminals still knows what it expects") {
  const Grammar grammar = grammar_of(nested_rules() + "core -> x core | ε\n");
  for (const Method method : {Method::ll1, Method::lalr}) {
    INFO(key_of(method));
    CHECK(parse(grammar, ParseOptions{method}, nested_input("x x")).accepted);
    const ParseResult result = parse(grammar, ParseOptions{method}, nested_input("x t0"));
    CHECK(input_text(grammar, result.errors.at(0).expected) ==
          input_text(grammar, Body{symbol_named(grammar, "end"), symbol_named(grammar, "x")}));
  }
}

TEST_CASE("comparing finds the one of thousands of keywords that a grammar lacks") {
  const auto keywords_without = [](int lacking) {
    std::string text = "start -> first\n";
    for (int i = 0; i < nested_levels; ++i) {
      if (i != lacking) text += formatted("start -> k{}\n", i);
    }
    return grammar_of(text);
  };
  const Grammar all = keywords_without(-1);
  for (const int lacking : {0, 1'234, nested_levels - 1}) {
    const Grammar fewer = keywords_without(lacking);
    const Comparison result = compare_grammars({&all, &fewer}, 1, Limits{});
    CHECK(result.witness.value().sentence == Body{symbol_named(all, formatted("k{}", lacking))});
  }
}

TEST_CASE("precedence relations are found among thousands of terminals") {
  const Grammar grammar = grammar_of(nested_rules() + "core -> x\n");
  const OpTable table(grammar);
  const auto at = [&](const std::string& left, const std::string& right) {
    return table.at(symbol_named(grammar, left), symbol_named(grammar, right));
  };
  CHECK(at("t2000", "t2001") == yields);
  CHECK(at("t2000", "end") == equals);
  CHECK(at("x", "end") == takes);
  CHECK(at("t2000", "t2002") == unrelated);
}

TEST_CASE("the index of successors agrees with the automaton on long lists") {
  std::string text = "start -> word start | ε\n";
  for (int i = 0; i < 200; ++i) text += formatted("word -> k{}\n", i);
  const Grammar grammar = grammar_of(text);
  const Automaton automaton = lr0_automaton(grammar, {});
  SuccessorIndex successors(automaton);
  for (const StateId state : automaton.states.ids()) {
    for (const SymbolId symbol : IdRange<SymbolId>(0, grammar.symbol_count()))
      REQUIRE(successors.find(state, symbol) == automaton.successor(state, symbol));
  }
}

}  // namespace parsegen::testing
