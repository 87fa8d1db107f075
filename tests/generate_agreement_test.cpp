#include <nlohmann/json.hpp>

#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"
#include "tables/ll_table.hpp"
#include "tables/lr_table.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen::testing {
namespace {

struct Subject {
  std::string grammar;
  std::string method;
  std::string flags;
};

/// As `print_result` writes them.
std::string verdicts_of_parse(const Workspace& here, const std::string& arguments) {
  const auto result = nlohmann::ordered_json::parse(
      here.run("parsegen parse --lines --tree --format json " + arguments).out);
  std::string text;
  for (const auto& line : result.at("lines")) {
    if (line.contains("tree")) text += line.at("tree").dump();
    for (const auto& error : line.at("errors"))
      text += error.at("column").dump() + ":" + error.at("expected").dump();
    text += "\n";
  }
  return text;
}

/// Compiles all the parsers into one program, and runs each on sentences and near misses.
void check_agreement(const std::vector<Subject>& subjects) {
  const Workspace here;
  std::string includes =
      formatted("#include \"{}\"\n", project_path("tests/generated/compare.hpp"));
  std::string calls;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    here.write(formatted("{}.g", i), subjects[i].grammar);
    const Finished generated =
        here.run(formatted("parsegen generate {0}.g {1} {2} --namespace p{0} -o {0}.hpp", i,
                           subjects[i].method, subjects[i].flags));
    INFO(subjects[i].grammar << generated.err);
    REQUIRE(generated.exit == 0);
    includes += formatted("#include \"{}.hpp\"\n", i);
    calls +=
        formatted("if (which == {0}) print_result(p{0}::parse(line), p{0}::recognise(line));\n", i);
  }
  here.write("all.cpp",
             includes +
                 "int main(int, char** words) {\nconst int which = std::stoi(words[1]);\n"
                 "for (std::string line; std::getline(std::cin, line);) {\n" +
                 calls + "}}\n");
  REQUIRE(here.compile("all.cpp -o all").err == no_output);
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    INFO(subjects[i].grammar << subjects[i].method << subjects[i].flags);
    const std::string lines =
        here.run(
                formatted("for kind in '' '--random --count 40' '--invalid --count 80' --cover; do "
                          "parsegen sample {}.g $kind; done | sed s/ε//",
                          i))
            .out +
        "? ?\n\n";
    here.write("lines", lines);
    const Finished run = here.run(formatted("./all {}", i), lines);
    CHECK(run.err == no_output);
    const std::string wanted =
        verdicts_of_parse(here, formatted("{}.g {} --input lines", i, subjects[i].method));
    const auto got = split(run.out, '\n');
    REQUIRE(got.size() == split(lines, '\n').size());
    for (std::size_t line = 0; line < got.size(); ++line) {
      INFO(split(lines, '\n')[line]);
      REQUIRE(got[line] == split(wanted, '\n')[line]);
    }
  }
}

std::string example_grammar(const std::string& name) {
  return read_file(project_path("grammars/" + name + ".g"));
}

constexpr std::string_view recovering =
    "%token error\n%nonassoc <\nL -> ε | L S\nS -> V ';' | error ';'\n"
    "V -> n | V < V | ( V ) | ( error )";

}  // namespace

TEST_CASE("generated parsers agree with parse on trees, error places and expected tokens") {
  check_agreement(
      {{example_grammar("json"), "--lalr"},
       {example_grammar("c-like"), "--lalr"},
       {example_grammar("sql"), "--lalr"},
       {example_grammar("sql"), "--ielr", "--tables"},
       {example_grammar("expr-precedence"), "--slr"},
       {example_grammar("lr1-not-lalr"), "--lr1"},
       {example_grammar("expr-ll1"), "--ll1"},
       {"%expect 1\n" + example_grammar("dangling-else-factored"), "--ll1"},
       {"%token n /[0-9]+/\n%skip / /\nL -> V M\nM -> , L | ε\nV -> n | ( L )", "--ll1"},
       {std::string(recovering), "--lalr"},
       {std::string(recovering), "--lr1", "--tables"},
       {"%token YYEOF\nS -> x T | ( x E )\nT -> E\nE -> ';' | YYEOF", "--lalr"},
       {"S' -> S $\nS -> ( S ) | x", "--lr0"},
       {"S -> E $\nE -> E - n | n | ε", "--lalr"},
       {"%nonassoc <\n%left +\nE -> E < E | E + E | n", "--lalr"},
       {"%nonassoc <\n%left +\nE -> E < E | E + E | n", "--lalr", "--tables"},
       {"%expect 1\n%%\n%start s t;\ns: 'a' {} s | 'a' | 'i' s | 'i' s 'e' s; t: 'b' s;",
        "--lalr"}});
}

TEST_CASE("past an end marker, descent expects what could have come in its place") {
  const Workspace here;
  here.write("g.g", "%token YYEOF\nS -> ( x E )\nE -> ';' | YYEOF");
  REQUIRE(here.run("parsegen generate g.g --ll1 --main -o g.cpp").exit == 0);
  REQUIRE(here.compile("g.cpp -o g").err == no_output);
  CHECK(mentions(here.run("./g", "( x").err, "unexpected end of input; expected `;`\n"));
}

TEST_CASE("they agree on random grammars too, conflicts and all") {
  const char* wanted = std::getenv("PARSEGEN_RANDOM_PARSERS");
  std::vector<Subject> subjects;
  for (unsigned seed = 0; subjects.size() < parse_number(wanted == nullptr ? "12" : wanted);
       ++seed) {
    const Reading reading = read(random_grammar(seed));
    const Method method = table_methods().at(subjects.size() % 6);
    if (!reading.messages.empty()) continue;
    if (method == Method::ll1) {
      // Recursive descent recovers in its own way, and cannot see past an end marker.
      if (ll_table(*reading.grammar).conflicts.empty() &&
          !InputGrammar(*reading.grammar).is_rewritten())
        subjects.push_back({random_grammar(seed), "--ll1"});
      continue;
    }
    const ConflictCounts counts(lr_table(*reading.grammar, method, {}).conflicts);
    // A Yacc file needs this for its `%expect-rr` to count.
    const char* glr = reading.grammar->settings().follows_yacc ? "%glr-parser\n" : "";
    subjects.push_back({formatted("{}%expect {}\n%expect-rr {}\n{}", glr, counts.shift_reduce,
                                  counts.reduce_reduce, random_grammar(seed)),
                        formatted("--{}", key_of(method))});
  }
  check_agreement(subjects);
}

}  // namespace parsegen::testing
