#include "helpers/catch.hpp"
#include "helpers/program.hpp"
#include "support/assert.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

const std::string sum_grammar = "E -> E + n | n\n";

/// A folder with the grammar `g.g`, and in `table` what `parsegen table g.g` prints.
struct FileFolder : Workspace {
  std::string table;

  FileFolder() {
    write("g.g", sum_grammar);
    table = run("parsegen table g.g").out;
  }
  [[nodiscard]] std::string leftovers() const { return run("find . -name '*.tmp'").out; }
};

/// Defines `plainly`, which runs a command without root's right to ignore permissions.
const std::string plainly = R"(plainly() {
  if ((EUID == 0)); then setpriv --bounding-set=-dac_override "$@"; else "$@"; fi
}
)";

}  // namespace

TEST_CASE("a run does not replace a file that it reads") {
  const FileFolder here;
  here.write("h.g", sum_grammar);
  here.write("in", "n");
  here.write("sheet.csv", "Nonterminal,FIRST,FOLLOW\nE,n,$\n");
  REQUIRE(here.run("parsegen check g.g --write-baseline known && ln g.g hard && ln -s g.g soft && "
                   "ln -s . folder")
              .exit == 0);
  const std::string list = "cksum g.g h.g in sheet.csv known hard soft; ls -A";
  const std::string before = here.run(list).out;
  for (const std::string line : {"table g.g -o g.g",
                                 "table g.g -o hard",
                                 "table g.g -o soft",
                                 "table soft -o folder/./g.g",
                                 "table g.g -o /dev/fd/3 3>>g.g",
                                 "table - -o g.g <g.g",
                                 "table /dev/stdin -o g.g <g.g",
                                 "grammar g.g --format csv -o g.g",
                                 "transform g.g --ll1 --format json -o g.g",
                                 "sample g.g -q -o g.g",
                                 "parse g.g --input in -o in",
                                 "parse g.g -o in <in",
                                 "parse g.g --ll1 --format json --input in -o in",
                                 "report g.g --input in -o in",
                                 "report g.g --input - -o in <in",
                                 "generate g.g -o hard",
                                 "generate g.g --baseline known -o known",
                                 "compare g.g h.g -o h.g",
                                 "grade g.g --sets sheet.csv -o sheet.csv",
                                 "check g.g h.g -o h.g",
                                 "check g.g --baseline known -o known",
                                 "check g.g --write-baseline soft",
                                 "check g.g --write-baseline h.g"}) {
    INFO(line);
    const Finished refused = here.run("parsegen " + line);
    CHECK(refused.exit == 2);
    CHECK(mentions(refused.err, "would replace"));
    CHECK(here.run(list).out == before);
  }
  // These read no stored file of that name.
  CHECK(here.run("parsegen parse g.g n -o in <in && parsegen parse g.g n -o n").exit == 0);
  CHECK(here.run("parsegen parse g.g --input /dev/null -o /dev/null").exit == 1);
}

TEST_CASE("a grammar may be written over itself") {
  const FileFolder here;
  CHECK(here.run("parsegen transform g.g --left-recursion -o g.g").exit == 0);
  CHECK(here.run("parsegen grammar - -o g.g <g.g").exit == 0);
  CHECK(here.run("parsegen table g.g --ll1").exit == 0);
}

TEST_CASE("a baseline replaces only a baseline or an empty file") {
  const FileFolder here;
  const std::string baseline = here.run("parsegen check g.g -q --write-baseline -").out;
  for (const std::string& old :
       {std::string(), baseline, replaced(baseline, "  \"version", "<<<<<<< HEAD\n  \"version"),
        std::string(R"({"version": 1, "grammars": {}, "format": "parsegen-baseline"})")}) {
    here.write("known", old);
    CHECK(here.run("parsegen check g.g --write-baseline known").exit == 0);
    CHECK(here.read("known") == baseline);
  }
  CHECK(here.run("parsegen check g.g --baseline known --write-baseline known").exit == 0);
  for (const std::string old : {"{}", "[1]", R"({"format": 1})", "# parsegen-baseline\nS -> a"}) {
    here.write("known", old);
    CHECK(mentions(here.run("parsegen check g.g --write-baseline known").err, "not a baseline"));
    CHECK(here.read("known") == old);
  }
}

TEST_CASE("two outputs do not share a file") {
  const FileFolder here;
  for (const std::string line : {"parsegen check g.g -o new --write-baseline ./new",
                                 "ln -s new link; parsegen check g.g -o link --write-baseline new",
                                 "parsegen check g.g --write-baseline shown >shown",
                                 "parsegen generate g.g --format json -o shown >shown"}) {
    INFO(line);
    const Finished refused = here.run(line);
    CHECK(refused.exit == 2);
    CHECK(mentions(refused.err, "lead to the same file"));
    CHECK(here.run("test -e new").exit == 1);
  }
  CHECK(here.run("parsegen check g.g -o one --write-baseline other").exit == 0);
  CHECK(here.run("parsegen check g.g -o /dev/null --write-baseline /dev/null").exit == 0);
  CHECK(here.run("parsegen check g.g --write-baseline - >both").exit == 0);
}

TEST_CASE("an output file keeps its links and its mode") {
  const FileFolder here;
  CHECK(here.run("mkdir d; ln -s ../next d/link; ln -s made next\n"
                 "parsegen table g.g -o d/link && test -L d/link -a -L next && cat made")
            .out == here.table);
  CHECK(
      here.run("echo old >made; parsegen table g.g -o d/link && test -L d/link && cat made").out ==
      here.table);
  for (const std::string& old : {std::string("short"), repeated("long", 50'000)}) {
    here.write("one", old);
    CHECK(here.run("ln -f one two; parsegen table g.g -o one && cat two").out == here.table);
  }
  CHECK(here.run("chmod 751 made; umask 027; parsegen table g.g -o made\n"
                 "parsegen table g.g -o fresh; stat -c %a made fresh")
            .out == "751\n640\n");
  CHECK(here.run("parsegen table g.g -o " + repeated("n", 255) + " && cat nn*").out == here.table);
  CHECK(here.run("ln -s loop loop; parsegen table g.g -o loop; echo $?; readlink loop").out ==
        "2\nloop\n");
  CHECK(here.leftovers() == no_output);
}

TEST_CASE("the permissions of an output file count, and not those of its folder") {
  const FileFolder here;
  const Finished read_only =
      here.run(plainly + "echo old >kept; chmod 444 kept; plainly parsegen table g.g -o kept");
  CHECK(mentions(read_only.err, "cannot write `kept`: Permission denied"));
  CHECK(here.read("kept") == "old\n");
  CHECK(here.run(plainly + "mkdir d; echo old >d/open; chmod 555 d\n"
                           "plainly parsegen table g.g -o d/open; chmod 755 d; cat d/open")
            .out == here.table);
}

TEST_CASE("output goes into devices, pipes and open files") {
  const FileFolder here;
  CHECK(here.run("mkfifo pipe; cat pipe & parsegen table g.g -o pipe; wait; test -p pipe").out ==
        here.table);
  CHECK(here.run("cat pipe & parsegen table absent.g -o pipe; wait $!").exit == 0);
  CHECK(here.run("parsegen table g.g -o >(cat); wait $!").out == here.table);
  CHECK(here.run("parsegen table g.g -o /dev/stdout").out == here.table);
  CHECK(here.run("{ parsegen table g.g -o /dev/fd/3; echo more >&3; } 3>>log; cat log").out ==
        here.table + "more\n");
  CHECK(mentions(here.run("parsegen table g.g -o /dev/full").err, "No space left"));
}

TEST_CASE("an output file is replaced only by a whole result") {
  const FileFolder here;
  here.write("result", "old");
  for (const std::string before : {"", "ln result other; "}) {
    CHECK(here.run(before + "parsegen table g.g --max-states 3 -o result").exit == 2);
    CHECK(here.run("ulimit -f 1; parsegen states grammars/expr.g -o result").exit == 2);
    CHECK(here.read("result") == "old");
    CHECK(here.leftovers() == no_output);
  }
}

TEST_CASE("messages for a closed standard error stay out of the output file") {
  const FileFolder here;
  here.write("warns.g", "S -> a\nU -> b\n");
  CHECK(here.run("parsegen check g.g warns.g -o result 2>&-").exit == 0);
  CHECK(here.read("result") == here.run("parsegen check g.g warns.g").out);
}

TEST_CASE("a signal leaves the old file and no other") {
  const FileFolder here;
  here.write("result", "old");
  // `check` has written of the first grammar when it opens the second, and then waits there.
  const auto interrupted = [&](std::string_view disposition, std::string_view signal) {
    return here
        .run(formatted("rm -f pipe; mkfifo pipe\n"
                       "env --{0}-signal={1} parsegen check g.g pipe -o result &\n"
                       "exec 3>pipe; find . -name '*.tmp' | wc -l\n"
                       "kill -{1} $!; cat g.g >&3; exec 3>&-; wait $!; echo $?",
                       disposition, signal))
        .out;
  };
  CHECK(interrupted("default", "HUP") == "1\n129\n");
  CHECK(interrupted("default", "INT") == "1\n130\n");
  CHECK(interrupted("default", "PIPE") == "1\n141\n");
  CHECK(interrupted("default", "TERM") == "1\n143\n");
  CHECK(here.read("result") == "old");
  CHECK(interrupted("ignore", "HUP") == "1\n0\n");
  CHECK(here.read("result").starts_with("g.g: ok"));
  CHECK(here.leftovers() == no_output);
}

TEST_CASE("non-blocking streams lose nothing") {
  const FileFolder here;
  here.write("in", repeated("n + ", 2'000) + "n");
  const std::string trace = here.run("parsegen parse g.g <in").out;
  REQUIRE(trace.size() > 300'000);
  // `dd` sets the flag on the pipe that it shares, and is a slow peer with its small blocks.
  CHECK(here.run("{ dd oflag=nonblock count=0; parsegen parse g.g <in; } | dd bs=16").out.size() ==
        trace.size());
  CHECK(here.run("dd bs=1 <in | { dd iflag=nonblock count=0; parsegen parse g.g; }").out.size() ==
        trace.size());
}

TEST_CASE("the memory limit binds parsegen and not Graphviz") {
  const FileFolder here;
  // It tells its own limit in kilobytes, and then its parent's in bytes, once that is waiting.
  here.write("build/dot", R"sh(#!/bin/bash
until grep -q '^State:.S' /proc/$PPID/status; do :; done
echo "<svg>$(ulimit -d) $(awk '/^Max data/ { print $4 }' /proc/$PPID/limits)</svg>"
)sh");
  const Finished drawn = here.run(
      "chmod +x build/dot; ulimit -d unlimited; parsegen states g.g --format svg --max-memory 100");
  // The sanitizer build sets no limit.
  CHECK(drawn.out == formatted("<svg>unlimited {}</svg>\n", audits ? "unlimited" : "104857600"));
}

}  // namespace parsegen::testing
