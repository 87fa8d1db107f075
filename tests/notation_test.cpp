#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "helpers/reading_cases.hpp"
#include "support/text.hpp"
#include "tables/ll_table.hpp"
#include "views/diagnostic_view.hpp"
#include "views/grammar_text.hpp"

namespace parsegen::testing {
namespace {

const std::string nested = "S → a S b; S → ε";

}  // namespace

TEST_CASE("every arrow, bar and empty string reads the same") {
  for (const std::string arrow :
       {"->", "--->", "→", "⟹", "—>", "–>", "::=", ":=", "=", ":", "=>", "\\to", "\uF0AE"})
    check_cases({{"S " + arrow + " a S b | ε", nested}});
  for (const std::string empty : {"ϵ", "ɛ", "λ", "€", "∈", "Є", "EPS", "Epsilon", "%empty",
                                  "\\varepsilon", "''", "\"\"", "“”", "", "𝜀"}) {
    check_cases({{"S -> a S b │ " + empty, nested}});
  }
  check_cases({{"S -> a S b | #", nested, "empty-string"},
               {"S -> a S b | nil", "S → a S b; S → nil", "empty-string"},
               {"T -> λ x | x", "T → λ x; T → x", "empty-string"},
               {"S = a = b -> c", "S → a = b -> c"}});
}

TEST_CASE("any encoding and line end reads the same") {
  const auto utf16 = [](std::u16string_view text, bool big) {
    std::string bytes;
    for (const char16_t unit : text)
      bytes +=
          {static_cast<char>(big ? unit >> 8 : unit), static_cast<char>(big ? unit : unit >> 8)};
    return bytes;
  };
  check_cases({{"\xEF\xBB\xBFS -> a S b\r  | ε\r", nested},
               {utf16(u"\uFEFFS → a S b\r\n| ε", true), nested},
               {utf16(u"S → a S b\r\n| ε", false), nested},
               {"S \x96> a S b | \x80", nested, "encoding"},
               {"S\u00A0->\u200Ba\tS\u2009b | ε", nested},
               {"é -> a e\u0301 | A₁\nA1 -> b", "é → a é; é → A1; A1 → b"},
               {std::string("S -> a\0\1\2 b c d e f g", 21), "", "binary"}});
}

TEST_CASE("symbols are split as they were meant") {
  check_cases(
      {{"S->aSb|ε", nested, "compact"},
       {"E → TE’\nE’ → +TE’ | ε\nT → (E) | id", "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id",
        "compact"},
       {"S -> ifEthenS | a:=E\nE -> 01", "S → if E then S; S → a := E; E → 0 1", "compact"},
       {"%token ab\nS -> abS | ba", "S → ab S; S → b a", "compact"},
       {"%notation spaced\nS -> aSb | x+y", "S → aSb; S → x+y"},
       {"expr -> expr<=term | (expr)\nterm -> i++",
        "expr → expr <= term; expr → ( expr ); term → i ++", "unproductive"},
       {"<if stmt> ::= <a><a> | x<y\n<a> ::= \"a\"",
        "<if stmt> → <a> <a>; <if stmt> → x < y; <a> → a"},
       {"S -> aSBC | aBC\nCB -> BC\naB -> ab", "", "compact not-context-free not-context-free"},
       {"S -> NP VP\nNP -> n\nVP -> v", "S → NP VP; NP → n; VP → v"}});
}

TEST_CASE("layout and markup are seen through") {
  check_cases(
      {{"1. S -> a S b\n(2) S -> ε", nested},
       {"S : a S b\n  |\n  ;", nested},
       {"S -> a S b;\nS -> ;", nested, "terminator"},
       {"S -> a S b,\nS -> ε.", nested, "terminator terminator"},
       {"S -> a S b, S -> ε", nested, "shared-line"},
       {"S -> x ; | y ;", "S → x ;; S → y ;"},
       {"Exercise 2\nS -> a S b | ε", nested, "title"},
       {"```bnf\nS -> a S b | ε\n```\n", nested},
       {"Use this:\n```\nS -> a S b | ε\n```\nThanks", nested, "title"},
       {"- `S -> a S b | ε`", nested},
       {"$S \\to a\\,S\\,b \\mid \\epsilon$", nested},
       {"\\begin{align*}\nS &\\rightarrow \\texttt{a}S\\mathbf{b} \\\\[2pt]\n &\\mid "
        "\\lambda\n\\end{align*}",
        nested},
       {"\\[ A_0 \\to A^{\\prime} \\$ \\\\ A' \\to \\{ x_{12} \\} \\]", "A0 → A' $; A' → { x12 }"},
       {"$\\langle list \\rangle \\to \\langle list \\rangle x \\mid x$",
        "<list> → <list> x; <list> → x"},
       {"S -> '\\to' a & b", "S → \\to a & b"}});
}

TEST_CASE("doubt gets a message") {
  for (const std::string text : {"S -> a / c | b\nS -> d / ε",
                                 "E -> n # a number",
                                 "E -> n // n",
                                 "S -> ab | c",
                                 "S -> 0 S 1 | 01",
                                 "type -> int*",
                                 "s -> ( s | b ) c | d",
                                 "s -> a %perc b",
                                 "expr -> termterm | term\nterm -> n",
                                 "n -> 1 | 2 | ... | n",
                                 "c -> [^a-z]",
                                 "s -> a s | _",
                                 "S -> a A\nA -> b;",
                                 "s ::= 'a' s | 'ε'",
                                 "<s> ::= \"<t>\" <t>\n<t> ::= x",
                                 "w -> /ab+/",
                                 "d -> 0, 1, ..., 9",
                                 "S -> a \\| b",
                                 "program -> { stmt }\nstmt -> x",
                                 "Z -> S\nS -> a\nZ -> . S",
                                 "list -> item list | item item -> x"}) {
    INFO(text);
    const Strings messages = read(text).messages;
    CHECK(std::any_of(messages.begin(), messages.end(),
                      [](const std::string& message) { return message.ends_with("doubt"); }));
  }
  for (const std::string text :
       {"expr -> Term | term\nterm -> n", "list -> statment | statement\nstatement -> n",
        "E -> T E'\nT -> n", "<a> ::= <missing>"}) {
    INFO(text);
    CHECK(read(text).messages.at(0).ends_with("misspelt-nonterminal"));
  }
  for (const std::string text :
       {"T -> T / F\nT -> F\nF -> n", "Num -> num | NUM", "digits -> digit digits | digit",
        "number -> - NUMBER", "path -> dir / file", "S -> IF E THEN S | PRINT\nE -> other",
        "op -> ( | ) | [ ]", "E -> n // a number"}) {
    INFO(text);
    CHECK(read(text).messages.empty());
  }
}

TEST_CASE("EBNF becomes readable helper rules that suit LL(1)") {
  const std::string ebnf = "%notation ebnf\n";
  check_cases(
      {{ebnf + "s -> x? ( y | z )+",
        "s → x_opt s_group s_group_list; x_opt → x; x_opt → ε; s_group → y; s_group → z; "
        "s_group_list → s_group s_group_list; s_group_list → ε"},
       {ebnf + "(* ISO *) s = 'a', { ',', 'a' } ;",
        "s → a s_list; s_list → , a s_list; s_list → ε"},
       {ebnf + "s -> ( a b", "", "syntax"},
       {ebnf + "s -> * a ]", "", "syntax"},
       {ebnf + "s -> " + std::string(2000, '(') + "a" + std::string(2000, ')'), "", "limit"}});
  CHECK(ll_table(grammar_of(ebnf + "l -> '[' [ n { ',' n } ] ']' l*  '.'")).conflicts.empty());
  CHECK(read("s = [ 'a' ] .", {}, "s.ebnf").rules == "s → s_opt; s_opt → a; s_opt → ε");
  CHECK(grammar_of(ebnf + "s -> a [ b ] b").notes(RuleId{3}).place.begin == ebnf.size() + 7);
}

TEST_CASE("carets line up under wide characters") {
  const Source source("g", "式 ->\t数字 'x");
  CHECK(diagnostic_text({Severity::error, "syntax", Span::of(14, 15), "open"}, source, {}) ==
        "g:1:9: error: open [syntax]\n  1 | 式 -> 数字 'x\n    |            ^\n");
}

TEST_CASE("a printed grammar reads back silently as itself, whatever its names") {
  const Strings terminals{
      "a", "ab", "aS", "S", "e",   "ε",     "λ",     "eps",  "$",   "#", "@",     "|",  "||",
      "/", "//", "/*", "'", "\"",  "`",     "\\",    "\\to", "->",  "→", ";",     ".",  ",",
      ":", "=",  "<",  ">", "<x>", "(",     ")",     "{",    "*",   "%", "%prec", "%%", "a b",
      " ", "\n", "−",  "’", "é",   "error", "YYEOF", "1",    "Lst", "&", "```",   "~~~"};
  const Strings heads{"S", "A'", "List", "<x y>", "eps", "a-b", "$@1", "式", "e", "A1"};
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Dice dice(seed);
    Draft draft;
    const std::size_t head_count = 1 + dice.below(3);
    const std::size_t first_head = dice.below(heads.size());
    for (std::size_t i = 0; i < head_count; ++i)
      draft.symbols.add({heads[(first_head + i) % heads.size()], SymbolKind::nonterminal});
    for (const std::string& spelling : terminals) draft.symbols.add({spelling});
    for (std::size_t i = 0; i < head_count + 2; ++i) {
      DraftRule& rule = draft.rules.emplace_back(DraftRule{id_at<SymbolId>(i % head_count)});
      for (std::size_t length = dice.below(4); length > 0; --length)
        rule.body.push_back(
            id_at<SymbolId>(dice.below(dice.below(4) == 0 ? head_count : draft.symbols.size())));
    }
    draft.starts = {SymbolId{0}};
    const Grammar grammar(draft);
    const std::string text =
        join(grammar_lines(grammar, seed % 2 == 0 ? RuleLayout::numbered : RuleLayout::grouped,
                           seed % 3 == 0),
             "\n");
    INFO(text);
    Reading reading = read(text);
    std::erase_if(reading.messages, [](const std::string& message) {
      return message.ends_with("unreachable") || message.ends_with("unproductive");
    });
    REQUIRE(reading.messages.empty());
    REQUIRE(reading.rules == rules_text(grammar));
  }
}

TEST_CASE("a rule that nobody wrote knows where it came from") {
  const auto origins = [](const std::string& text) {
    const Source source("", text);
    const Grammar grammar = grammar_of(text);
    Strings found;
    for (const RuleId rule : grammar.rules()) {
      const RuleNotes& notes = grammar.notes(rule);
      if (notes.origin.construct == Construct::written) continue;
      found.push_back(
          formatted("{} in {}", source.text(notes.place), source.text(notes.origin.holder)));
    }
    return found;
  };
  CHECK(origins("%notation ebnf\nS -> a | b (c | d)? e") ==
        Strings{"(c | d) in b (c | d)? e", "(c | d) in b (c | d)? e", "(c | d)? in b (c | d)? e",
                "(c | d)? in b (c | d)? e"});
  CHECK(origins("%%\ns: 'a' | 'b' {f();} 'c';") == Strings{"{ in 'b' {f();} 'c'"});
}

TEST_CASE("in EBNF a doubtful mark is empty only as a whole choice") {
  const ReadOptions ebnf{.notation = Notation::ebnf};
  CHECK(read("S -> a [ @ ]", ebnf).rules == "S → a S_opt; S_opt → @; S_opt → ε");
  CHECK(read("S -> a ( b | eps )", ebnf).rules == "S → a S_group; S_group → b; S_group → ε");
}

TEST_CASE("inputs that a fuzzer found") {
  CHECK(read("P = {S -> a }\"\"}").rules == "S → a }");
  CHECK(read("%left 'ε'\nS -> 'ε' | ε").rules == "S → 'ε'; S → ε");
  CHECK(read("S -> a\n$ -> b\nT -> $ c").messages == Strings{"2:1 bad-head"});
}

}  // namespace parsegen::testing
