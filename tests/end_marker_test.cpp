#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/memory_host.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

constexpr const char* with_dollar = "S' -> E $\nE -> E + E | ( E ) | x\n";

}  // namespace

TEST_CASE("a final # is the end marker only where it can be nothing else") {
  CHECK(read("S -> E #\nE -> x\n").messages == Strings{"1:8 end-marker"});
  CHECK(read("S -> a # | b #\n").grammar->terminals().size() == 2);
  CHECK(read("S -> a # | b\n").messages == Strings{"1:8 doubt"});
  CHECK(read("S -> E #\nE -> x # x\n").grammar->terminals().size() == 2);
  CHECK(read("S -> E '#'\nE -> x\n").messages.empty());
  CHECK(read("%token #\nS -> E #\nE -> x\n").grammar->terminals().size() == 2);
  CHECK(read("%token N /[0-9]+/\nS -> N #\n").grammar->terminals().size() == 2);
  CHECK(read("Z -> $ P $\nP -> x\n").grammar->settings().marks_both_ends);
}

TEST_CASE("YYEOF is shown as the end marker is spelt") {
  CHECK(read("%token YYEOF\nS -> a YYEOF\n").rules == "S → a $");
  CHECK(read("%token YYEOF\n%end-marker #\nS -> a YYEOF | b #\n").rules == "S → a #; S → b #");
}

TEST_CASE("the marker's spelling changes all output for people, and no JSON") {
  MemoryHost host;
  host.files = {{"dollar.g", with_dollar}, {"g", replaced(with_dollar, "$", "⊣")}};
  for (const std::string command :
       {"grammar {}", "sets {}", "states {} --lr1", "states {} --nfa", "table {} --ll1",
        "table {} --lr0", "table {} --op", "parse {} x+ --lalr --trace", "parse {} x --op --tree",
        "parse {} x --earley --trace", "parse {} x+ --slr --recover phrase",
        "transform {} --ll1"}) {
    INFO(command);
    const std::string plain = replaced(command, "{}", "dollar.g");
    const std::string spelt = replaced(command, "{}", "g --end-marker ⊣");
    CHECK(host.run(spelt + " --format json").out == host.run(plain + " --format json").out);
    const Finished shown = host.run(spelt);
    CHECK(mentions(shown.out, "⊣"));
    CHECK_FALSE(mentions(shown.out + shown.err, "$"));
  }
}

TEST_CASE("a baseline outlasts a change of the marker's spelling") {
  MemoryHost host;
  host.files = {{"g", "S -> A | B\nA -> x\nB -> x\n"}};
  REQUIRE(host.run("check g --write-baseline b.json").exit == 0);
  CHECK(host.run("check g --baseline b.json --end-marker #").exit == 0);
}

TEST_CASE("a printed table is a perfect sheet under either override") {
  MemoryHost host;
  host.files = {{"g", "%end-marker #\n%augmented\nZ -> # P #\nP -> ( P ) | $ x\n"}};
  for (const std::string method : {"--op", "--ll1", "--slr", "--lr1"}) {
    INFO(method);
    host.files["sheet.csv"] = host.run("table g --format csv " + method).out;
    const Finished marked = host.run("grade g sheet.csv " + method);
    INFO(marked.out << marked.err);
    CHECK(marked.exit == 0);
  }
  host.files["sheet.csv"] = "Nonterminal,FIRST,FOLLOW\nZ,( $,#\nP,( $,) #\n";
  CHECK(host.run("grade g sheet.csv --sets").exit == 0);
  host.files["sheet.csv"] = "Nonterminal,FIRST,FOLLOW\nZ,( $,$\nP,( $,) #\n";
  CHECK(host.run("grade g sheet.csv --sets").exit == 1);
}

TEST_CASE("generated parsers have the book's rule numbers and marker") {
  const Workspace here;
  here.write("g", "%end-marker #\n%augmented\nZ -> # P #\nP -> a P | b\n");
  REQUIRE(here.run("parsegen generate g --namespace lr -o lr.hpp && "
                   "parsegen generate g --ll1 --namespace ll -o ll.hpp")
              .exit == 0);
  here.write("main.cpp", R"(#include <iostream>
#include "ll.hpp"
#include "lr.hpp"
template <class Result>
void show(const Result& result) {
  if (!result.value) return void(std::cout << "rejected\n");
  const auto& root = result.value->root();
  std::cout << root.rule << root[0].rule << root[0][1].rule << ' ' << root.size()
            << root[0][0].size() << ' ' << name_of(root[1].symbol) << '\n';
}
int main() {
  for (const char* text : {"ab", "# a b #", "a # b"}) show(lr::parse(text)), show(ll::parse(text));
}
)");
  REQUIRE(here.compile("main.cpp -o main").err == no_output);
  CHECK(here.run("./main").out == repeated("012 20 #\n", 4) + repeated("rejected\n", 2));
}

}  // namespace parsegen::testing
