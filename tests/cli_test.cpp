#include "helpers/catch.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::testing {

TEST_CASE("JSON has the promised keys") {
  const Workspace here;
  const Finished table = here.run("parsegen table grammars/expr.g --slr --format json");
  CHECK(table.json("/schema") == "1");
  CHECK(table.json("/states") == "12");
  CHECK(table.json("/action/1") == R"({"+":["s6"],"$":["acc"]})");
  CHECK(table.json("/goto/0") == R"({"E":1,"T":2,"F":3})");
  const Finished parse =
      here.run("parsegen --format json parse --ll1 grammars/balanced.g --tree --trace", "( )");
  CHECK(parse.json("/derivation") == "[1,2,2]");
  CHECK(parse.json("/steps/1/stack") == R"json(["$","S",")","S","("])json");
  CHECK(parse.json("/tree/children/1") == R"({"symbol":"S","children":[]})");
  CHECK(!mentions(here.run("parsegen parse grammars/expr.g id --format json").out, "steps"));
  CHECK(here.run("parsegen sets grammars/expr-ll1.g --format json").json("/first/E'") ==
        R"(["+","ε"])");
  CHECK(here.run("parsegen states grammars/nested.g --format json").json("/states/0/kernel") ==
        R"([{"rule":0,"dot":0}])");
}

TEST_CASE("exit codes tell yes, no and no answer") {
  const Workspace here;
  CHECK(here.run("parsegen table grammars/assignment.g --lalr").exit == 0);
  CHECK(here.run("parsegen table grammars/assignment.g --slr").exit == 1);
  CHECK(here.run("parsegen parse grammars/expr.g 'id +'").exit == 1);
  for (const std::string arguments :
       {"", "tabel x", "table", "table missing.g", "table grammars",
        "table grammars/expr.g --slr --ll1", "table grammars/expr.g --sl",
        "table grammars/expr.g --max-states 0", "parse - ", "sets grammars/expr.g extra"}) {
    INFO(arguments);
    const Finished failed = here.run("parsegen " + arguments + " --format json");
    CHECK(failed.exit == 2);
    CHECK(failed.json("/diagnostics/0/severity") == R"("error")");
    CHECK(mentions(failed.err, "error:"));
  }
  CHECK(here.run("parsegen table grammars/expr.g --max-states 5 --format json")
            .json("/diagnostics/0/code") == R"("limit")");
}

TEST_CASE("input may look like a flag or a list") {
  const Workspace here;
  here.write("g.g", "S -> - a | [ a , a ]");
  for (const std::string input : {"'- a'", "-- -a", "'[a,a]'"})
    CHECK(here.run("parsegen parse g.g -q " + input).exit == 0);
}

TEST_CASE("each line gets its verdict") {
  const Workspace here;
  const Finished lines = here.run("parsegen parse grammars/balanced.g --lines", "()\r\n\n)\n");
  CHECK(lines.exit == 1);
  CHECK(lines.out ==
        "1: accepted\n2: accepted\n3: rejected: unexpected `)` at token 1; expected `(` or end of "
        "input\n");
  CHECK(here.run("parsegen parse grammars/balanced.g --lines --format json", "()\n(")
            .json("/lines/1/errors/0/position") == "2");
}

TEST_CASE("a million nested brackets parse and print as a tree") {
  const Workspace here;
  constexpr std::size_t depth = 1'000'000;
  here.write("deep", std::string(depth, '(') + "a" + std::string(depth, ')'));
  for (const std::string method : {"--ll1", "--lr0"}) {
    CHECK(here.run("parsegen parse grammars/nested.g --input deep --tree --format json " + method +
                   " | tr -cd '{' | wc -c")
              .out == "3000003\n");
  }
  for (const std::string quadratic : {"--derivation", "--tree", "--trace --format json"}) {
    const Finished refused = here.run("parsegen parse grammars/nested.g --input deep " + quadratic);
    CHECK(refused.exit == 2);
    CHECK(mentions(refused.err, "--max-output"));
  }
}

TEST_CASE("a long trace has short lines, and an error far into a stream has its place") {
  const Workspace here;
  const Finished trace = here.run("parsegen parse grammars/nested.g --lr0",
                                  std::string(2000, '(') + "a" + std::string(2000, ')'));
  std::size_t widest = 0;
  for (const std::string_view line : split(trace.out, '\n'))
    widest = std::max(widest, display_width(line));
  CHECK(widest < 140);
  CHECK(here.run("parsegen parse grammars/expr.g -q", repeated("id + id *\n", 30'000) + "id id")
            .err.starts_with("<stdin>:30001:4: error"));
}

TEST_CASE("tables fit the terminal and align wide characters") {
  const Workspace here;
  const std::string narrow = here.run("COLUMNS=40 parsegen table grammars/expr.g --slr").out;
  for (const std::string_view line : split(narrow, '\n')) CHECK(display_width(line) <= 40);
  CHECK(mentions(narrow, "s11"));
  here.write("wide.g", "式 -> 数字 | x");
  CHECK(mentions(here.run("parsegen table wide.g --lr0").out, "    0 │ s2   │ s3 │     │ 1"));
  CHECK(is_ascii(
      here.run("parsegen parse grammars/expr-ll1.g --ll1 id --trace --tree --derivation --ascii")
          .out));
}

TEST_CASE("output goes wrong quietly only for a closed pipe") {
  const Workspace here;
  const std::string input = repeated("id + ", 20'000) + "id";
  CHECK(here.run("parsegen parse grammars/expr.g | head -c 1", input).err.empty());
  CHECK(here.run("trap '' PIPE; parsegen parse grammars/expr.g | head -c 1", input).err.empty());
  const Finished closed = here.run("parsegen table grammars/expr.g >&-");
  CHECK(closed.exit == 2);
  CHECK(mentions(closed.err, "cannot write"));
}

TEST_CASE("every example in the help runs") {
  const Workspace here;
  const std::string commands =
      here.run(R"(parsegen --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')").out;
  REQUIRE(mentions(commands, "table\n"));
  for (const std::string_view command : split(trimmed(commands), '\n')) {
    const std::string examples =
        here.run(formatted("parsegen {} --help | grep '^  parsegen '", command)).out;
    REQUIRE(!examples.empty());
    for (const std::string_view example : split(trimmed(examples), '\n')) {
      INFO(example);
      CHECK(here.run(std::string(example)).exit < 2);
    }
  }
}

}  // namespace parsegen::testing
