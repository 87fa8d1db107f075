#include <map>
#include <set>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"
#include "tables/lr_table.hpp"

namespace parsegen::testing {
namespace {

std::string random_yacc_file(unsigned seed) {
  Dice dice(seed);
  const Strings tokens{"'a'", "'b'", "'c'", "'d'"};
  const Strings heads{"s", "t", "u", "v", "w"};
  std::string text;
  for (const std::string& token : tokens) {
    if (dice.below(2) == 0)
      text += dice.pick(Strings{"%left ", "%right ", "%nonassoc ", "%precedence "}) + token + "\n";
  }
  text += "%%\n";
  for (const std::string& head : heads) {
    for (std::size_t rules = 1 + dice.below(3); rules > 0; --rules) {
      text += head + ":";
      for (std::size_t length = dice.below(4) + (head == "s" ? 1 : 0); length > 0; --length) {
        text += dice.below(12) == 0 ? " {}" : " " + dice.pick(dice.below(2) == 0 ? tokens : heads);
      }
      text += dice.below(6) == 0 ? " %prec " + dice.pick(tokens) + ";\n" : ";\n";
    }
  }
  return text + "s: 'a';\n";
}

struct Counts {
  std::size_t states = 0;
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
};

Counts bison_counts(const Workspace& here, const std::string& type) {
  const Finished run = here.run("bison -Wnone -Dlr.type=" + type + " -v g.y && cat g.output");
  REQUIRE(run.exit == 0);
  Counts counts;
  for (const std::string_view line : split(run.out, '\n')) {
    if (!line.starts_with("State ")) continue;
    const std::vector<std::string_view> words = split(line, ' ');
    if (words.size() == 2) ++counts.states;
    for (std::size_t i = 3; i + 1 < words.size(); i += 2) {
      (words[i + 1].starts_with("shift") ? counts.shift_reduce : counts.reduce_reduce) +=
          parse_number(words[i]).value();
    }
  }
  --counts.states;
  return counts;
}

}  // namespace

TEST_CASE("state and conflict counts equal Bison's") {
  const Workspace here;
  for (unsigned seed = 0; seed < 120; ++seed) {
    const std::string text = random_yacc_file(seed);
    here.write("g.y", text);
    const Grammar grammar = grammar_of(text);
    const std::string messages = join(read(text).messages, " ");
    const bool has_useless_rules =
        mentions(messages, "unreachable") || mentions(messages, "unproductive");
    for (const auto& [method, type] :
         {std::pair(Method::lalr, "lalr"), {Method::lr1, "canonical-lr"}, {Method::ielr, "ielr"}}) {
      // Where it has dropped useless rules, Bison 3.8 gets the lookaheads of these two methods
      // wrong.
      if (method != Method::lalr && has_useless_rules) continue;
      INFO(text << type);
      const Counts wanted = bison_counts(here, type);
      const LrTable table = lr_table(grammar, method, {});
      if (method == Method::ielr && table.automaton.size() < wanted.states) continue;
      CHECK(table.automaton.size() == wanted.states);
      CHECK(ConflictCounts(table.conflicts).shift_reduce == wanted.shift_reduce);
      CHECK(ConflictCounts(table.conflicts).reduce_reduce == wanted.reduce_reduce);
    }
  }
}

TEST_CASE("IELR(1) takes the action of canonical LR(1) wherever that has one") {
  std::size_t split_grammars = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    INFO(random_yacc_file(seed));
    const Grammar grammar =
        grammar_of("%define lr.keep-unreachable-state\n" + random_yacc_file(seed));
    const LrTable ielr = lr_table(grammar, Method::ielr, {});
    const LrTable canonical = lr_table(grammar, Method::lr1, {});
    split_grammars += ielr.automaton.size() > lr0_automaton(grammar, {}).size() ? 1 : 0;
    std::set<std::pair<StateId, StateId>> seen;
    for (std::vector waiting{std::pair(StateId{0}, StateId{0})}; !waiting.empty();) {
      const auto [exact, merged] = waiting.back();
      waiting.pop_back();
      if (!seen.emplace(exact, merged).second) continue;
      std::map<SymbolId, std::string> choices;
      const auto choice = [&](const Action& action) {
        return action.kind == ActionKind::shift ? "s" : action_text(grammar, action);
      };
      for (const Action& action : ielr.actions(grammar, merged))
        choices.try_emplace(action.token, choice(action));
      SymbolId last = none<SymbolId>;
      for (const Action& action : canonical.actions(grammar, exact)) {
        if (std::exchange(last, action.token) != action.token)
          REQUIRE(choices[action.token] == choice(action));
      }
      for (const StateId target : canonical.automaton.targets[exact])
        waiting.emplace_back(target,
                             ielr.automaton.successor(merged, canonical.automaton.symbol(target)));
    }
  }
  CHECK(split_grammars > 20);
}

}  // namespace parsegen::testing
