#include "check/codes.hpp"
#include "formats/line_hashes.hpp"
#include "helpers/catch.hpp"
#include "helpers/program.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

const std::string conflicted_sums = "%%\ne: e '+' e | 'n';\n";

}  // namespace

TEST_CASE("names stay text in SARIF and in annotations") {
  const Workspace here;
  here.write("a,b c.g", "E -> E '%0A[x](y){0}' E | n");
  const Finished sarif = here.run("parsegen check 'a,b c.g' --format sarif");
  CHECK(sarif.json("/version") == R"("2.1.0")");
  CHECK(sarif.json("/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri") ==
        R"("a%2Cb%20c.g")");
  CHECK(mentions(sarif.json("/runs/0/results/0/message/text"), R"(\\[x\\](y){{0}})"));
  const std::string annotation = here.run("parsegen check 'a,b c.g' --format github").out;
  CHECK(
      annotation.starts_with("::error file=a%2Cb c.g,line=1,col=1,title=conflict::a,b c.g:1:1: "
                             "shift/reduce conflict on `%250A"));
  CHECK(annotation.find('\n') == annotation.size() - 1);
}

TEST_CASE("the example hook stops a commit of a conflicted grammar, as staged", "[git]") {
  const Workspace here;
  const std::string commit =
      "git -c user.name=test -c user.email=test@example.invalid commit -qm grammar";
  REQUIRE(here.run("git init -q . && cp '" + project_path("examples/pre-commit") + "' .git/hooks/")
              .exit == 0);
  here.write("my parser.y", conflicted_sums);
  CHECK(here.run("git add *.y && echo '%left \"+\"' > 'my parser.y' && " + commit).exit == 1);
  here.write("my parser.y", "%left '+'\n" + conflicted_sums);
  CHECK(here.run("git add *.y && " + commit).exit == 0);
}

TEST_CASE("the pre-commit framework runs the hook on grammars alone", "[pre-commit]") {
  const Workspace here;
  const std::string commit_all =
      "git init -q . && git add . && "
      "git -c user.name=test -c user.email=test@example.invalid commit -qm first";
  REQUIRE(here.run(formatted("mkdir hooks user && cp '{0}' hooks && cd hooks && {1} && "
                             "cd ../user && echo text > notes.txt && {1}",
                             project_path(".pre-commit-hooks.yaml"), commit_all))
              .exit == 0);
  const auto run_hook = [&] {
    return here.run(
        "export PRE_COMMIT_HOME=$PWD/cache; cd user && git add . && "
        "pre-commit try-repo ../hooks --all-files");
  };
  CHECK(mentions(run_hook().out, "no files to check"));
  here.write("user/my parser.y", conflicted_sums);
  const Finished refused = run_hook();
  CHECK(refused.exit == 1);
  CHECK(mentions(refused.out, "my parser.y: failed"));
  here.write("user/my parser.y", "%left '+'\n" + conflicted_sums);
  CHECK(mentions(run_hook().out, "Passed"));
}

TEST_CASE("the example workflow's check passes without grammars, and fails on a conflict",
          "[git]") {
  const Workspace here;
  const std::string workflow = read_file(project_path("examples/github-workflow.yml"));
  const std::string step =
      "set -o pipefail; " + replaced(workflow.substr(workflow.find("git ls-files")), "\n", " ");
  REQUIRE(here.run("git init -q . && mkdir -p tools/parsegen && ln -s ../../build tools/parsegen")
              .exit == 0);
  CHECK(here.run(step).exit == 0);
  here.write("-my parser.y", conflicted_sums);
  const Finished run = here.run("git add ./*.y; " + step);
  CHECK(run.exit != 0);
  CHECK(run.out.starts_with("::error file=-my parser.y,line=2,"));
}

TEST_CASE("every code in the pinned messages about grammars has a description for SARIF") {
  const Workspace here;
  const Finished found = here.run(
      formatted(R"(cd '{}' && cat bad-grammars.txt notations.txt check.txt | )"
                R"(sed -nE 's/^! (.*: )?(error|warning|note): .* \[([a-z-]+)\]$/\3/p' | sort -u)",
                project_path("tests/expected")));
  const auto codes = split(trimmed(found.out), '\n');
  CHECK(codes.size() > 30);
  for (const std::string_view code : codes) {
    INFO(code);
    // A baseline that cannot be read or written ends the run, and is no result.
    CHECK((description_of(code) != nullptr || code == "baseline" || code == "write"));
  }
}

TEST_CASE("a result keeps its fingerprint when its line moves or is indented") {
  const Workspace here;
  const auto fingerprint = [&](const std::string& text) {
    return here.run("parsegen check - --format sarif", text)
        .json("/runs/0/results/0/partialFingerprints/primaryLocationLineHash");
  };
  const std::string first = fingerprint("S -> E\nE -> E + E | n\n");
  CHECK(fingerprint("S -> A E\r\nA -> a\r\n\r\n\tE  ->  E + E | n\r\n") == first);
  CHECK(fingerprint("S -> E\nE -> E * E | n\n") != first);
}

TEST_CASE("line hashes are those that GitHub's upload action computes") {
  const LineHashes hashes("S -> ε | 𝑥\n" + repeated("A -> a\n", 40));
  CHECK(hashes.of(1) == "9f984962b073257f:1");
  CHECK(hashes.of(2) == "ffe2d04cd94fb9f4:1");
  CHECK(hashes.of(3) == "ffe2d04cd94fb9f4:2");
  CHECK(hashes.of(41) == "6b1fc1dd4fa005f2:1");
  CHECK(hashes.of(42) == "c129715d7a2bc9a3:1");
}

}  // namespace parsegen::testing
