#include <set>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"
#include "tables/lr_table.hpp"
#include "views/grammar_text.hpp"

namespace parsegen::testing {
namespace {

/// One grammar in the notations of both tools. Every nonterminal derives a sentence.
struct ToolFiles {
  std::string cup = "terminal A, B, C, D;\nnon terminal top, s, t, u;\n";
  std::string lemon;
};

const Strings tool_tokens{"A", "B", "C", "D"};
const Strings tool_heads{"s", "t", "u"};

/// A head's last rule has only tokens, which ends its recursion.
void add_random_rule(ToolFiles& files, Dice& dice, const std::string& head, bool is_last) {
  files.cup += head + " ::=";
  files.lemon += head + " ::=";
  for (std::size_t length = dice.below(4); length > 0; --length) {
    const std::string symbol =
        dice.below(20) == 0 ? "error"
                            : dice.pick(is_last || dice.below(2) == 0 ? tool_tokens : tool_heads);
    files.cup += ' ' + symbol + (dice.below(12) == 0 ? " {::} {::}" : "");
    files.lemon += ' ' + symbol;
  }
  const std::string ranking = dice.below(4) == 0 ? dice.pick(tool_tokens) : "";
  files.cup += ranking.empty() ? ";\n" : " %prec " + ranking + ";\n";
  files.lemon += ranking.empty() ? ".\n" : ". [" + ranking + "]\n";
}

ToolFiles random_tool_files(unsigned seed) {
  Dice dice(seed);
  ToolFiles files;
  for (const std::string& token : tool_tokens) {
    if (dice.below(4) == 0) continue;
    const std::string side = dice.pick(Strings{"left", "right", "left", "right", "nonassoc"});
    files.cup += formatted("precedence {} {};\n", side, token);
    files.lemon += formatted("%{} {}.\n", side, token);
  }
  files.cup += "top ::= s;\n";
  files.lemon += "top ::= s.\n";
  for (const std::string& head : tool_heads) {
    for (std::size_t rules = 2 + dice.below(2); rules > 0; --rules) {
      add_random_rule(files, dice, head, /*is_last=*/rules == 1);
    }
  }
  return files;
}

/// Which side precedence took shows in the number of shifts.
std::string tally(std::size_t states, std::size_t conflicts, std::size_t shifts) {
  return formatted("{} states, {} cells in conflict, {} shifts", states, conflicts, shifts);
}

std::string tally_of(const Grammar& grammar, Method method = Method::lalr) {
  const LrTable table = lr_table(grammar, method, {});
  std::size_t shifts = 0;
  for (const StateId state : table.automaton.states.ids()) {
    for (const Action& action : table.actions(grammar, state))
      shifts += action.kind == ActionKind::reduce ? 0 : 1;
  }
  return tally(table.automaton.size(), table.conflicts.size(), shifts);
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  return (text.size() - replaced(text, part, "").size()) / part.size();
}

std::string cup_tally(const std::string& text) {
  const Workspace here;
  here.write("g.cup", text);
  const std::string log = here.run("cup -expect 9999 -dump_tables g.cup 2>&1").out;
  std::set<std::string> cells;
  std::string_view state;
  for (const std::string_view line : split(log, '\n')) {
    if (line.find("conflict found in state") != std::string_view::npos)
      state = line.substr(line.find('#'));
    if (!line.starts_with("  under symbol")) continue;
    for (const std::string_view token : split(line.substr(line.find(' ', 9)), ','))
      cells.insert(formatted("{} {}", state, trimmed(replaced(replaced(token, "{", ""), "}", ""))));
  }
  // CUP has a state after the end marker, and lists each state in two tables.
  return tally(occurrences(log, "From state #") / 2 - 1, cells.size(), occurrences(log, "SHIFT("));
}

std::string lemon_tally(const std::string& text) {
  const Workspace here;
  here.write("g.y", text);
  const std::string log = here.run("lemon -c g.y >/dev/null; cat g.out").out;
  std::set<std::string> cells;
  // Lemon has no state after the start symbol, in which to accept.
  std::size_t states = 1;
  std::size_t shifts = 1;
  for (const std::string_view whole : split(log, '\n')) {
    const std::string line(trimmed(whole));
    const std::string first = line.substr(0, line.find(' '));
    if (first == "State") ++states;
    if (mentions(line, "Parsing conflict")) cells.insert(formatted("{} {}", states, first));
    if (mentions(line, " shift ") && (is_upper(first[0]) || first == "error")) ++shifts;
  }
  return tally(states, cells.size(), shifts);
}

Grammar tool_grammar(const std::string& text, Notation notation) {
  return read(text, {.notation = notation}).grammar.value();
}

std::size_t conflicts_in(const std::string& text) {
  return lr_table(grammar_of(text), Method::lalr, {}).conflicts.size();
}

constexpr const char* cup_calculator = R"(package demo;
import java_cup.runtime.*;
parser code {: String close = "}"; :};
scan with {: return next(); :}
terminal PLUS, MINUS, LP, RP, UMINUS, IF, ELSE;
terminal java.util.Map<String, List<? extends N>>[] NUM;
non terminal Integer e;
nonterminal s;
precedence left PLUS, MINUS;
precedence right UMINUS;
precedence nonassoc ELSE;
start with s;
e ::= e:left PLUS e:right {: RESULT = left + right; :} | MINUS e {: :} %prec UMINUS
    | LP {: a(); :} {: b(); :} e RP | NUM;
s ::= IF s | IF s ELSE s | e | error;
)";

constexpr const char* lemon_calculator = R"(%include { char close = '}'; /* } */ }
%start_symbol {program}
%type e {int}
%right NOT. %left PLUS. %left TIMES.
e(A) ::= e(B) PLUS e(C). { A = B + C; }
e ::= e TIMES e.
e ::= PLUS e. { } [TIMES]
e ::= NOT TIMES e.
%ifdef EXTRA
e ::= EXTRA.
%else
e ::= NUM.
%endif
program ::= e.
)";

std::string jflap_file(const std::vector<std::pair<std::string, std::string>>& productions) {
  std::string text = "<?xml version=\"1.0\"?><structure>&#13;\n<type>grammar</type>\n";
  for (const auto& [left, right] : productions)
    text += formatted("<production><left>{}</left><right>{}</right></production>\n", left, right);
  return text + "</structure>";
}

}  // namespace

TEST_CASE("a CUP file is read without its code") {
  const Reading reading = read(cup_calculator);
  CHECK(reading.messages.empty());
  CHECK(reading.rules ==
        "e → e PLUS e; e → MINUS e; $@1 → ε; e → LP $@1 e RP; e → NUM; s → IF s; "
        "s → IF s ELSE s; s → e; s → error");
  CHECK(reading.grammar->name(reading.grammar->start()) == "s");
}

TEST_CASE("CUP ranks what has no precedence lowest") {
  CHECK(conflicts_in(cup_calculator) == 0);
  CHECK(conflicts_in(replaced(cup_calculator, "precedence nonassoc ELSE;", "")) == 1);
}

TEST_CASE("faults in a CUP file have a place and a cause") {
  const std::string head = "terminal A;\nnon terminal s;\n";
  CHECK(read(head + "s ::= A b;").messages == Strings{"3:9 undefined-symbol"});
  CHECK(read(head + "s ::= A {: ;").messages == Strings{"3:9 unclosed-code"});
  CHECK(read(head + "s ::= A\ns ::= ;").messages == Strings{"4:3 syntax"});
  CHECK(read(head + "s ::= A+;\nt ::= A;").messages ==
        Strings{"3:8 ignored-text", "4:1 ignored-text"});
  CHECK(read(head + "terminal s;\ns ::= A;").messages == Strings{"3:10 bad-directive"});
  CHECK(read(head + "start with A;\ns ::= A;").messages == Strings{"3:12 unknown-start"});
  CHECK(read(head + "precedence left s;\ns ::= A;").messages == Strings{"3:17 ignored-directive"});
}

TEST_CASE("a Lemon file is read without its code, and with no macro defined") {
  const Reading reading = read(lemon_calculator);
  CHECK(reading.messages == Strings{"9:1 conditional"});
  CHECK(reading.rules ==
        "e → e PLUS e; e → e TIMES e; e → PLUS e; e → NOT TIMES e; e → NUM; program → e");
  const Grammar& grammar = reading.grammar.value();
  CHECK(grammar.name(grammar.start()) == "program");
  CHECK(grammar.name(grammar.precedence_symbol(RuleId{3})) == "TIMES");
  CHECK(grammar.name(grammar.precedence_symbol(RuleId{4})) == "NOT");
  CHECK(read("s ::= A.", {}, "parse.y").rules == "s → A");

  const auto kept = [](const std::string& condition) {
    return read("%name p\n%if " + condition + "\n%ifndef X\ns ::= A.\n%endif\n%endif\ns ::= B.")
        .rules;
  };
  CHECK(kept("!(X && !Y)") == "s → A; s → B");
  CHECK(kept("X || !Y") == "s → A; s → B");
  CHECK(kept("X && Y || !Z") == "s → B");
}

TEST_CASE("Lemon's sets of tokens are written out, with one precedence") {
  const Reading reading = read("%left A. %left B.\n%token_class k C|D.\ns ::= A|B k.");
  CHECK(reading.messages == Strings{"3:1 token-set"});
  CHECK(reading.rules == "s → A C; s → A D; s → B C; s → B D");
  for (const RuleId rule : reading.grammar->rules())
    CHECK(reading.grammar->name(reading.grammar->precedence_symbol(rule)) == "A");
  CHECK(read("%name p\ns ::=" + repeated(" A|B", 40) + ".", {.limits = {.rules = {"", "", 99}}})
            .messages == Strings{"2:1 limit"});
}

TEST_CASE("Lemon settles two reductions by precedence") {
  const std::string rules = "s ::= a. s ::= b. a ::= X. [LOW] b ::= X. [HIGH]";
  CHECK(conflicts_in("%left LOW HIGH.\n" + rules) == 1);
  const Grammar grammar = grammar_of("%left LOW.\n%left HIGH.\n" + rules);
  const LrTable table = lr_table(grammar, Method::lalr, {});
  CHECK(table.conflicts.empty());
  REQUIRE(table.settlements.size() == 1);
  CHECK(action_text(grammar, table.actions(grammar, table.settlements[0].state).at(0)) == "r4");
}

TEST_CASE("faults in a Lemon file have a place and a cause") {
  CHECK(read("%name p\ns ::= A b.").messages == Strings{"2:9 undefined-symbol"});
  CHECK(read("%name p\ns ::= a | b.").messages == Strings{"2:11 syntax"});
  CHECK(read("%name p\ns ::= A. {").messages == Strings{"2:10 unclosed-code"});
  CHECK(read("%ifdef X\ns ::= A.").messages == Strings{"1:1 syntax"});
  CHECK(read("%name p\n%if (\ns ::= A.").messages == Strings{"2:1 syntax"});
  CHECK(read("%name p\ns ::= s A. s ::= .").messages == Strings{"2:7 start-in-body"});
  CHECK(read("%fallback A B.\n%wildcard W.\n%heder {}\ns ::= A.").messages ==
        Strings{"1:2 run-time-only", "2:2 run-time-only", "3:2 unknown-directive"});
}

TEST_CASE("a printed CUP or Lemon grammar is the same parser, or says what is lost") {
  std::size_t same = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    const ToolFiles files = random_tool_files(seed);
    for (const Grammar& grammar :
         {tool_grammar(files.cup, Notation::cup), tool_grammar(files.lemon, Notation::lemon)}) {
      const std::string text = join(grammar_lines(grammar, RuleLayout::numbered, false), "\n");
      if (text.starts_with("# Lost")) continue;
      CAPTURE(text);
      CHECK(tally_of(grammar_of(text)) == tally_of(grammar));
      ++same;
    }
  }
  CHECK(same > 100);
}

TEST_CASE("IELR(1) takes canonical LR(1)'s actions under CUP's and Lemon's rules") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const ToolFiles files = random_tool_files(seed);
    CAPTURE(files.cup);
    for (const Grammar& grammar :
         {tool_grammar(files.cup, Notation::cup), tool_grammar(files.lemon, Notation::lemon)}) {
      const LrTable canonical = lr_table(grammar, Method::lr1, {});
      const LrTable split = lr_table(grammar, Method::ielr, {});
      std::vector<std::pair<StateId, StateId>> pairs{{StateId{0}, StateId{0}}};
      std::set seen(pairs.begin(), pairs.end());
      for (std::size_t next = 0; next < pairs.size(); ++next) {
        const auto [one, other] = pairs[next];
        for (const SymbolId token : grammar.terminals_and_end()) {
          const auto wanted =
              canonical.cell(grammar, one, token, canonical.automaton.successor(one, token));
          const auto found =
              split.cell(grammar, other, token, split.automaton.successor(other, token));
          if (wanted.empty()) continue;
          REQUIRE(!found.empty());
          REQUIRE(found[0].kind == wanted[0].kind);
          if (found[0].kind == ActionKind::reduce) REQUIRE(found[0].operand == wanted[0].operand);
        }
        for (const StateId target : canonical.automaton.targets[one]) {
          const StateId twin = split.automaton.successor(other, canonical.automaton.symbol(target));
          if (seen.emplace(target, twin).second) pairs.emplace_back(target, twin);
        }
      }
    }
  }
}

TEST_CASE("states, conflicts and shifts equal CUP's", "[cup]") {
  CHECK(tally_of(grammar_of(cup_calculator)) == cup_tally(cup_calculator));
  for (unsigned seed = 0; seed < 30; ++seed) {
    const std::string text = random_tool_files(seed).cup;
    CAPTURE(text);
    CHECK(tally_of(grammar_of(text)) == cup_tally(text));
  }
}

TEST_CASE("states, conflicts and shifts equal Lemon's", "[lemon]") {
  CHECK(tally_of(grammar_of(lemon_calculator)) == lemon_tally(lemon_calculator));
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string text = random_tool_files(seed).lemon;
    CAPTURE(text);
    CHECK(tally_of(tool_grammar(text, Notation::lemon)) == lemon_tally(text));
  }
}

TEST_CASE("in a JFLAP file each character is a symbol, and capitals are nonterminals") {
  const Reading reading =
      read(jflap_file({{"T", "a&lt;TБ<![CDATA[&]]>"}, {"", ""}, {"T", ""}, {"Б", "&#x62;"}}));
  CHECK(reading.messages.empty());
  CHECK(reading.rules == "T → a < T Б &; T → ε; Б → b");
  CHECK(read(jflap_file({{"Č", "čŁł"}, {"Ł", ""}})).rules == "Č → č Ł ł; Ł → ε");
  const Grammar ruleless = grammar_of(jflap_file({{"S", "aB"}, {"S", "a"}}));
  CHECK(ruleless.is_nonterminal(symbol_named(ruleless, "B")));
  CHECK(read(jflap_file({{"S", "a |λ"}})).messages == Strings(3, "3:34 doubt"));
  CHECK(read(jflap_file({{"S", "λ"}}), {.epsilon = "λ"}).rules == "S → ε");
}

TEST_CASE("faults in a JFLAP file have a place and a cause") {
  CHECK(read(jflap_file({{"S", "a"}, {"aS", "b"}})).messages == Strings{"4:19 not-context-free"});
  CHECK(read(jflap_file({{"a", "b"}})).messages == Strings{"3:19 missing-head"});
  CHECK(read(jflap_file({{"S", "a&#0;b"}})).messages == Strings{"3:35 syntax"});
  CHECK(read(jflap_file({{"S", "&nbsp;"}})).messages == Strings{"3:34 syntax"});
  CHECK(read(jflap_file({{"S", "a</left>"}})).messages == Strings{"3:37 syntax"});
  CHECK(read(jflap_file({})).messages == Strings{"0:0 no-rules"});
  CHECK(mentions(read(replaced(jflap_file({}), "grammar", "pda")).text, "pushdown automaton"));
  CHECK(mentions(read(replaced(jflap_file({}), "?>", "?><!DOCTYPE a>")).text, "DOCTYPE"));
  const std::string deep = repeated("<a>", 100'000) + repeated("</a>", 100'000);
  CHECK(mentions(read(replaced(jflap_file({}), "&#13;", deep)).text, "--max-nesting"));
}

}  // namespace parsegen::testing
