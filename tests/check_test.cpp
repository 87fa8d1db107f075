#include "helpers/catch.hpp"
#include "helpers/program.hpp"

namespace parsegen::testing {
namespace {

const std::string sums = "%%\ne: e '+' e | 'n';\n";

}  // namespace

TEST_CASE("conflicts must number what is expected") {
  const Workspace here;
  const auto exit_of = [&](const std::string& text, const std::string& flags = "") {
    return here.run("parsegen check - " + flags, text).exit;
  };
  CHECK(exit_of(sums) == 1);
  CHECK(exit_of("%expect 1\n" + sums) == 0);
  CHECK(exit_of("%expect 2\n" + sums) == 1);
  CHECK(exit_of("%expect-rr 1\n%%\ns: 'a' | 'a';") == 1);
  CHECK(exit_of("%glr-parser %expect-rr 1\n%%\ns: 'a' | 'a';") == 0);
  CHECK(exit_of("%expect 1\n%%\ne: e '+' e %expect 2 | 'n';") == 1);
  CHECK(exit_of("E -> E + n | n", "--ll1") == 1);
  CHECK(exit_of("E -> E + n | n", "--op") == 0);
  CHECK(exit_of("E -> E E | n", "--op") == 1);
}

TEST_CASE("each lint has its code and place, and can fail the check or be turned off") {
  const Workspace here;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"unreachable", "S -> a\nU -> a"},
      {"unproductive", "S -> a | U\nU -> U b"},
      {"cycle", "%expect 1\nS -> S | a"},
      {"duplicate-rule", "%expect-rr 1\nS -> a | a"},
      {"unused-token", "\n%token b\nS -> a"},
      {"useless-precedence", "\n%left a\nS -> a"},
      {"never-reduced", "%expect 1\nA -> a\nS -> A b | a b\n%start S"},
      {"misspelt-nonterminal", "expr -> term\nexpr -> expr + Term\nterm -> n"}};
  for (const auto& [code, text] : cases) {
    INFO(text);
    const Finished plain = here.run("parsegen check - --format github", text);
    CHECK(plain.exit == 0);
    CHECK(here.run("grep -c '^::warning file=-,line=2,col=[0-9]*,title=" + code + "::'", plain.out)
              .out == "1\n");
    CHECK(here.run("parsegen check - --werror", text).exit == 1);
    CHECK(!mentions(here.run("parsegen check - --disable " + code, text).err, code));
  }
  for (const std::string code : {"end-marker", "conditional", "ignored-text", "run-time-only",
                                 "shift-shift", "start-in-body", "token-set"})
    CHECK(here.run("parsegen check grammars/expr.g --disable " + code).exit == 0);
  CHECK(here.run("parsegen check grammars/expr.g --disable cycel").exit == 2);
}

TEST_CASE("a baseline knows conflicts by their rules, not by number or count") {
  const Workspace here;
  here.write("g.y", "%%\ne: e '+' e | 'a' {} 'b' | 'a' 'b' | 'n';\n");
  REQUIRE(here.run("parsegen check g.y --write-baseline known.json").exit == 0);
  here.write("g.y", "%%\ne: '(' {} e ')' | 'n' | e '+' e | 'a' {} 'b' | 'a' 'b';\n");
  CHECK(here.run("parsegen check ./g.y grammars/expr.g --baseline known.json").exit == 0);
  here.write("g.y", "%%\ne: e '*' e | 'a' {} 'b' | 'a' 'b' | 'n';\n");
  const Finished swapped = here.run("parsegen check g.y --baseline known.json");
  CHECK(swapped.exit == 1);
  CHECK(mentions(swapped.err, "new shift/reduce conflict on `*`"));
  CHECK(mentions(swapped.err, "conflict on `+` is gone"));
  for (const std::string bad :
       {"", "{}", "[1]", R"({"format":"parsegen-baseline","version":2})",
        R"({"format":"parsegen-baseline","version":1,"grammars":{"a":[1]}})"}) {
    here.write("bad.json", bad);
    CHECK(here.run("parsegen check g.y --baseline bad.json").exit == 2);
  }
}

TEST_CASE("a version 1 baseline opens") {
  const Workspace here;
  here.write("known.json", R"({"format": "parsegen-baseline", "version": 1, "grammars": {"g.y": [
    {"kind": "shift/reduce", "token": "+", "rules": ["reduce e -> e + e", "shift e -> e + e"]}]}})");
  CHECK(here.run("parsegen check - --baseline known.json", sums).exit == 0);
}

TEST_CASE("a bad file does not stop the others") {
  const Workspace here;
  const Finished run =
      here.run("parsegen check missing.y grammars/expr.g grammars/dangling-else.g --format json");
  CHECK(run.exit == 2);
  CHECK(run.json("/files/0/ok") == "false");
  CHECK(run.json("/files/1/states") == "12");
  CHECK(run.json("/files/2/shift_reduce") == "1");
  CHECK(run.json("/diagnostics/0/code") == R"("read")");
}

}  // namespace parsegen::testing
