#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"
#include "views/grammar_text.hpp"

namespace parsegen::testing {

TEST_CASE("code is skipped in each host language") {
  for (const std::string action :
       {R"(f('}', "}\"}"); /* } */)", "// } \\\n } still the comment\n", R"cpp(R"x(})" })x";
                                                                               u8R"(")";)cpp",
        "n = 1'000 + 0xF'F; c = '}';", "<% %> a <<% 1", "s = \"\"\"\n } \" \n\"\"\";",
        "\n#error don't\n", "c = u8'}'; q = '\\'';"}) {
    INFO(action);
    CHECK(read("%{ \"%}\" /* %} */ %}\n%%\ns: 'a' { " + action + " } | 'b';\n%%\n} \" /*").rules ==
          "s → a; s → b");
  }
  CHECK(read("%language \"D\"\n%%\ns: 'a' { /+ /+ } +/ } +/ `}\\` ~ r\"\\\"; } | 'b';").rules ==
        "s → a; s → b");
}

TEST_CASE("declarations and rules are read as Bison reads them") {
  const Reading reading = read(
      "%define api.value.type {std::map<a, b>}\n%name_prefix=\"x\"\n%token "
      "<std::function<auto()->int>> PLUS 0x2B _(\"+\") END 0 \"eof\"\n"
      "%destructor { free($$); } <*> <>\n%nterm <t> e\n%%\n"
      "s[r] /* */ : e[x] \"eof\" ;; | error\n"
      "e : e \"+\" { $<i>$ = 1; } {} e %dprec 1 %merge <f> { $$ = $1; } | '\\053' '+' %?{ ok } "
      "a.b-c %prec PLUS\n%token a.b-c;");
  CHECK(reading.messages.empty());
  CHECK(reading.rules ==
        "s → e $; s → error; @1 → ε; $@2 → ε; e → e PLUS @1 $@2 e; $@3 → ε; e → + + $@3 a.b-c");
  const Reading again =
      read(join(grammar_lines(reading.grammar.value(), RuleLayout::numbered, false), "\n"));
  CHECK(again.messages.empty());
  CHECK(again.rules == reading.rules);
  CHECK(read("%token a\n%%\ns: a 'a' \"a\" 's';").rules == "s → a 'a' \"a\" 's'");
}

TEST_CASE("faults in a Yacc file have a place and a cause") {
  CHECK(read("%%\ns: 'a' { {\n}").messages == Strings{"2:8 unclosed-code"});
  CHECK(read("%token A\n%%\ns: A b;\nA: ;").messages ==
        Strings{"3:6 undefined-symbol", "4:1 not-a-terminal"});
  CHECK(read("%%\ns: %empty 'a';").messages == Strings{"2:4 syntax"});
  CHECK(read("%%\ns: s 'a';").messages == Strings{"2:1 empty-language"});
  CHECK(read("%tokn A\n%%\ns: 'a';").messages == Strings{"1:1 unknown-directive"});
  CHECK(read("%expect-rr 1\n%%\ns: 'a';").messages == Strings{"1:1 ignored-directive"});
  CHECK(read("s: 'a';", {}, "plain.y").messages == Strings{"1:1 syntax"});
}

TEST_CASE("`%%` marks a Yacc file, but not in a comment or below a bare list of tokens") {
  CHECK(read("/*\n%%\n*/\nS -> a\n").rules == "S → a");
  CHECK(read("/*\n%notation yacc\n*/\nS -> a\n").rules == "S → a");
  CHECK(read("X Y\n%%\nS : A X\nA : Y\n").rules == "S → A X; A → Y");
  CHECK(read("%{\n(* call)(x);\n%}\n%%\ns: 'a' { (char *)0; };").rules == "s → a");
  CHECK(read("/*\n%notation spaced */\n%%\ns: 'a';").rules == "s → a");
}

}  // namespace parsegen::testing
