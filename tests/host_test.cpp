#include <set>

#include "check/baseline.hpp"
#include "commands/command.hpp"
#include "helpers/catch.hpp"
#include "helpers/memory_host.hpp"
#include "support/text.hpp"

namespace parsegen::testing {

TEST_CASE("every command answers on a host in memory as the program does") {
  const Workspace here;
  MemoryHost host;
  host.files = {{"e.g", "E -> E + n | n\n"},
                {"a.g", "E -> E + E | n\n"},
                {"in.txt", "n + n"},
                {"sheet.csv", "Nonterminal,FIRST,FOLLOW\nE,n,$\n"}};
  for (const auto& [name, text] : host.files) here.write(name, text);
  std::set<std::string> run;
  for (const std::string line :
       {"grammar e.g", "sets e.g --format csv", "transform e.g --ll1", "states e.g --format dot",
        "table a.g", "table e.g --slr --ll1 --format json", "parse e.g",
        "parse e.g --input in.txt --tree", "classify a.g", "check e.g a.g", "generate e.g",
        "sample e.g", "compare e.g a.g", "grade e.g sheet.csv --sets",
        "report e.g --input in.txt --max-layout 1"}) {
    INFO(line);
    const Finished in_memory = host.run(line, "n + +");
    const Finished real = here.run("parsegen " + line, "n + +");
    CHECK(in_memory.exit == real.exit);
    CHECK(in_memory.out == real.out);
    CHECK(in_memory.err == real.err);
    if (in_memory.exit < 2) run.insert(line.substr(0, line.find(' ')));
  }
  CHECK(run.size() == commands::all_commands().size());
}

TEST_CASE("files and layout go through the host") {
  MemoryHost host;
  host.files["a.g"] = "E -> E + E | n\n";
  CHECK(host.run("check a.g --write-baseline known").exit == 0);
  CHECK(mentions(host.files.at("known"), R"("a.g": [)"));
  CHECK(host.run("generate a.g --baseline known -o a.hpp").exit == 0);
  CHECK(mentions(host.files.at("a.hpp"), "namespace a_parser"));
  CHECK(host.run("states a.g --format svg").out.starts_with("<svg>digraph"));
  CHECK(mentions(host.run("table absent.g -o known").err, "there is no file `absent.g`"));
  CHECK(host.run("table a.g -o a.g").exit == 2);
  CHECK(host.files.at("a.g") == "E -> E + E | n\n");
}

TEST_CASE("a baseline names a grammar by its path from the baseline's folder") {
  CHECK(baseline_key("/p/g.y", "/p/known.json") == "g.y");
  CHECK(baseline_key("/p/./src//g.y", "/p/ci/../ci/deep/known.json") == "../../src/g.y");
  CHECK(baseline_key("/../p/g.y", "/known.json") == "p/g.y");
  CHECK(baseline_key("/pq/g.y", "/p/known.json") == "../pq/g.y");
  CHECK(baseline_key("D:/p/g.y", "C:/p/known.json") == "D:/p/g.y");
}

}  // namespace parsegen::testing
