#include <set>

#include "helpers/catch.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

constexpr const char* lists = R"(
%token word /[a-z]+/
%token error
%skip /\s+/
list -> item list %as more | ε
item -> word ';' %as word | '(' list ')' %as group | error ';' %as default
)";

/// Its values cannot be copied, and one has no default either.
constexpr const char* list_actions = R"(
#include <iostream>
#include <iterator>
#include <memory>
#include "lists.hpp"
using lists::Token;
using Text = std::unique_ptr<std::string>;
struct Item {
  explicit Item(std::string from) : text(std::make_unique<std::string>(from)) {}
  Text text;
};
struct Actions {
  Text more(Item item, const Text& rest) const {
    return std::make_unique<std::string>(*item.text + (rest ? " " + *rest : ""));
  }
  static Item word(const Token& token, Token) { return Item(std::string(token.text)); }
  Item group(Token, Text&& inner, Token) noexcept { return Item("<" + (inner ? *inner : "") + ">"); }
  Item default_(Token, Token) { return Item("?"); }
};
int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const auto result = lists::parse(text, Actions{});
  for (const lists::Error& error : result.errors) std::cout << error.message << '\n';
  if (result.value) std::cout << **result.value;
}
)";

}  // namespace

TEST_CASE("actions get typed, move-only values, and error rules recover") {
  const Workspace here;
  here.write("lists.g", lists);
  here.write("main.cpp", list_actions);
  for (const std::string flags : {"--lalr", "--tables", "--ll1"}) {
    INFO(flags);
    REQUIRE(
        mentions(here.run("parsegen generate lists.g --namespace lists -o lists.hpp " + flags).err,
                 "`default_`"));
    REQUIRE(here.compile("main.cpp -o main").err == no_output);
    CHECK(here.run("./main", "a; (b; () c;) d;").out == "a <b <> c> d");
    CHECK(here.run("./main", "a; (b; c d; e; f;)\n g ) ; h;").out ==
          "1:10: unexpected `word`; expected `;`\n2:4: unexpected `)`; expected `;`\na <b ? e f> ? "
          "h");
    CHECK(here.run("./main", "(a; (b\n").out == "1:7: unexpected end of input; expected `;`\n");
  }
}

TEST_CASE("a missing or mistyped member is one short error that names its rule") {
  const Workspace here;
  here.write("lists.g", lists);
  REQUIRE(here.run("parsegen generate lists.g --namespace lists -o lists.hpp").exit == 0);
  const auto errors = [&](std::string_view from, std::string_view to) {
    here.write("main.cpp", replaced(replaced(list_actions, from, to), "std::cout << **result.value",
                                    "return 0"));
    std::string text = here.compile("-fsyntax-only main.cpp").err;
    CHECK(split(text, '\n').size() < 20);
    CHECK(text.find("error: ") == text.rfind("error: "));
    return text;
  };
  CHECK(mentions(errors("Item group(", "Item other("),
                 "the actions need one public function `group`"));
  CHECK(mentions(errors("default_(Token, Token)", "default_(Token)"),
                 "rule 5, item -> error ;: `default_` must take (Token, Token)"));
  CHECK(mentions(errors("Item default_(Token, Token) { return Item(\"?\")",
                        "int default_(Token, Token) { return 0"),
                 "must return the type of item"));
}

TEST_CASE("headers share an include guard only if they are the same") {
  const Workspace here;
  const auto guard = [&](const std::string& path, const std::string& rules,
                         const std::string& flags = "") {
    REQUIRE(here.run("mkdir -p a b").exit == 0);
    here.write(path, rules);
    return here.run(formatted("parsegen generate {} {} | grep -m 1 '^#ifndef'", path, flags)).out;
  };
  const std::string text = "%token n /[0-9]+/\nE -> E + n | n";
  const std::vector<std::string> guards{guard("a/x-y.g", text),
                                        guard("b/x-y.g", replaced(text, "0-9", "a-z")),
                                        guard("x_y.g", text + " %as number"),
                                        guard("X_Y.g", text),
                                        guard("x-y.g", text, "--tables"),
                                        guard("x-y.g", text, "--main"),
                                        guard("x-y.g", text, "--namespace x::y"),
                                        guard("x-y.g", text, "--namespace x_y"),
                                        guard("x-y.g", "%left +\nE -> E + E | n"),
                                        guard("x-y.g", "%right +\nE -> E + E | n")};
  CHECK(std::set(guards.begin(), guards.end()).size() == guards.size());
  CHECK(guard("b/x-y.g", text) == guards.front());
}

TEST_CASE("any symbol name is safe, under both compilers", "[clang++]") {
  const Workspace here;
  here.write("odd.g", R"(%token EOF /x+/
class -> EOF '*/' '"' "'" '\\' %as EOF | 'class' int '??/' %as new | NULL end unknown '\\'
int -> plus + t_plus 日本 '\n' '\0' '\u202e' __LINE__ | é
)");
  for (const std::string flags : {"--lalr --main", "--ll1 --tables --main"}) {
    REQUIRE(here.run("parsegen generate odd.g -o odd.cpp " + flags).exit == 0);
    CHECK(here.run("parsegen generate odd.g " + flags).out == here.read("odd.cpp"));
    CHECK(here.run(formatted(
                       "for compiler in g++ clang++; do $compiler {} -fsyntax-only odd.cpp; done",
                       strict_flags))
              .err == no_output);
  }
  REQUIRE(here.compile("-DPARSEGEN_PORTABLE odd.cpp -o odd").err == no_output);
  CHECK(here.run("./odd", "xx*/\"'\\").exit == 0);
  CHECK(here.run("./odd", "classé?\?/\r").exit == 0);
  CHECK(here.run("./odd", "class\xFF").err ==
        "<stdin>:1:6: unknown token `\\xff`; expected `plus` or `é`\n");
}

TEST_CASE(
    "LR takes a million nested brackets; descent stops at its limit, but not in a long list") {
  const Workspace here;
  const std::string nested = repeated("(", 1'000'000) + repeated(")", 1'000'000);
  here.write("main.cpp", R"(#include <iostream>
#include "p.hpp"
int main() {
  std::string text;
  std::getline(std::cin, text);
  const auto result = balanced_parser::parse(text);
  std::cout << (result ? "ok" : result.errors.front().message);
})");
  for (const std::string flags : {"--lalr", "--ll1"}) {
    REQUIRE(here.run("parsegen generate grammars/balanced.g -o p.hpp " + flags).exit == 0);
    REQUIRE(here.compile("main.cpp -o main").err == no_output);
    CHECK(here.run("./main", repeated("()", 100'000)).out == "ok");
    CHECK(here.run("./main", nested).out ==
          (flags == "--lalr"
               ? "ok"
               : "1:10001: the input is nested too deeply: the limit is 10000 calls"));
  }
}

TEST_CASE("a refusal leaves the old file alone") {
  const Workspace here;
  here.write("p.hpp", "old");
  for (const std::string arguments :
       {"dangling-else.g", "expr.g --ll1", "dangling-else.g --format json"})
    CHECK(here.run("parsegen generate -o p.hpp grammars/" + arguments).exit == 1);
  CHECK(here.run("parsegen generate -o p.hpp grammars/expr.g --namespace 'a;b'").exit == 2);
  CHECK(here.read("p.hpp") == "old");
  CHECK(here.run("parsegen check grammars/dangling-else.g --write-baseline known && "
                 "parsegen generate grammars/dangling-else.g --baseline known")
            .exit == 0);
  const Finished yacc =
      here.run("parsegen generate - -o p.hpp --format json", "%%\ns: 'a' { boom(); };");
  CHECK(mentions(yacc.err, "actions are left out"));
  CHECK(yacc.json("/path") == R"("p.hpp")");
  CHECK(mentions(here.read("p.hpp"), "namespace parser {"));
}

TEST_CASE("the example programs work") {
  const Workspace here;
  const Finished run = here.run("build/examples/calculator", "x = 2 ^ 3\n1 + * 2\n-x + 10 / 4");
  CHECK(run.out == "-5.5\n");
  CHECK(run.err == "2:5: unexpected `*`; expected `number`, `name`, `-` or `(`\n");
  CHECK(here.run("build/examples/json_values", R"({"a": [1.5, null], "b": "c"})").out ==
        "/a/0 = 1.5\n/a/1 = null\n/b = \"c\"\n");
  CHECK(here.run("build/examples/json_values", repeated("[", 100'000)).err ==
        "1:1001: nested too deeply\n");
}

TEST_CASE("descent ends on endless errors and end markers, and keeps a list's earlier items") {
  const Workspace here;
  here.write("g.g", "%token error YYEOF\nL -> a L | error ';' L | b M\nM -> YYEOF M | c");
  here.write("h.g", "%token error\nL -> a L | error ';' L | ε");
  here.write("main.cpp", R"(#include <iostream>
#include "g.hpp"
#include "h.hpp"
int main() {
  std::cout << g_parser::recognise("b").errors.back().message << '\n';
  std::cout << h_parser::recognise(std::string(100000, ';')).errors.back().expected.size() << '\n';
  std::cout << name_of(h_parser::parse("a a ? ; a").value->root()[1][1][0].symbol);
})");
  REQUIRE(here.run("parsegen generate g.g --ll1 -o g.hpp && parsegen generate h.g --ll1 -o h.hpp")
              .exit == 0);
  REQUIRE(here.compile("main.cpp -o main").err == no_output);
  CHECK(here.run("./main").out ==
        "1:2: the input is nested too deeply: the limit is 10000 calls\n0\nerror");
  CHECK(here.run("parsegen generate h.g -o ./h.g").exit == 2);
}

TEST_CASE("a conversion that would lose a value does not compile") {
  const Workspace here;
  REQUIRE(here.run("parsegen generate - -o p.hpp", "S -> a %as one | b %as other").exit == 0);
  const auto compiles = [&](std::string_view first, std::string_view second) {
    here.write(
        "main.cpp",
        formatted(
            "#include \"p.hpp\"\nstruct A {{ {} one(parser::Token); {} other(parser::Token); }};\n"
            "int main() {{ return !parser::parse(\"a\", A{{}}); }}",
            first, second));
    return here.compile("-fsyntax-only main.cpp").exit == 0;
  };
  CHECK(compiles("std::optional<std::string>", "std::string"));
  CHECK(!compiles("std::string_view", "std::string"));
  CHECK(!compiles("bool", "double"));
}

}  // namespace parsegen::testing
