"""Checks that ten times the grammar costs at most 15 times the time, unless output grows faster.

Each command runs on grammars that grow tenfold until it would take too long or a limit refuses it.
The last two sizes are compared.
"""
import argparse
import math
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from shapes import SHAPES
from timing import PARSEGEN, Cost, cost_of

GROWTH = 10
# How much faster than the grammar or the output the time may grow.
SLACK = 1.5
SIZES = 4
# A seeming miss is run this often, and the least times count, since noise only adds.
RUNS = 3
NO_ANSWER = 2

LR_METHODS = ["--lr0", "--slr", "--lalr", "--ielr", "--lr1"]
METHODS = ["--ll1", *LR_METHODS, "--op"]
STEPS = ["--left-recursion", "--left-factor", "--remove-useless", "--remove-epsilon",
         "--remove-unit", "--ll1", "--ll1 --steps"]
COMMANDS = [
    "grammar", "sets", "sets --why",
    *(f"transform {step}" for step in STEPS),
    *(f"states {method}" for method in [*LR_METHODS, "--nfa"]),
    *(f"table {method}" for method in METHODS),
    *(f"parse {method}" for method in [*METHODS, "--backtrack", "--earley"]),
    "parse --tree", "parse --derivation", "classify",
    *(f"check {method}" for method in METHODS),
    *(f"generate {method}" for method in ["--ll1", *LR_METHODS, "--tables"]),
    "sample", "sample --random", "sample --cover", "sample --invalid", "compare",
    *(f"grade {method}" for method in ["--sets", *METHODS]),
    "report",
]
# Reading and writing do not depend on the method, so these stand for the rest. The others read
# Yacc, whose reader is the quicker and so hides less.
TEXTBOOK_COMMANDS = ["grammar", "check --lalr", "transform --ll1"]
JSON_COMMANDS = ["grammar", "sets", "transform --ll1", "states --lalr", "table --ll1",
                 "table --lalr", "table --op", "parse --lalr", "parse --tree", "check --lalr"]


@dataclass
class Case:
    shape: str
    form: str
    command: str
    format: str

    def __str__(self) -> str:
        return f"{self.shape} {self.form} {self.command} {self.format}"


@dataclass
class Run:
    size: int
    command: list[str]
    cost: Cost
    # An answer sheet is as large as its table, so it counts as output does.
    sheet_bytes: int

    def bytes_ratio(self, smaller: "Run") -> float:
        return ((self.cost.output_bytes + self.sheet_bytes)
                / max(1, smaller.cost.output_bytes + smaller.sheet_bytes))

    def time_ratio(self, smaller: "Run") -> float:
        return self.cost.seconds / smaller.cost.seconds

    def misses(self, smaller: "Run") -> bool:
        return self.time_ratio(smaller) > SLACK * max(GROWTH, self.bytes_ratio(smaller))


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def files(self, case: Case, size: int) -> tuple[Path, Path]:
        """The grammar, and a sentence of it."""
        grammar = self.folder / f"{case.shape}-{size:06}.{'y' if case.form == 'yacc' else 'g'}"
        sentence = grammar.with_suffix(".txt")
        if not grammar.exists():
            shape = SHAPES[case.shape](size)
            grammar.write_text(shape.yacc() if case.form == "yacc" else shape.textbook())
            sentence.write_text(" ".join(shape.sentence) + "\n")
        return grammar, sentence

    def cost(self, command: list[str]) -> Cost:
        return cost_of(command, self.folder / "output", math.ceil(2 * self.options.patience))

    def run(self, case: Case, size: int) -> Run:
        grammar, sentence = self.files(case, size)
        name, *flags = case.command.split()
        command = [self.options.program, name, str(grammar), *flags, "--format", case.format]
        sheet_bytes = 0
        if name in ("parse", "report"):
            command += ["--input", str(sentence)]
        if name in ("generate", "report"):
            command += ["-o", str(self.folder / "product")]
        if name == "compare":
            command.append(str(grammar))
        if name == "grade":
            sheet = self.folder / f"sheet-{size:06}.csv"
            source = ["sets", "--blank"] if flags == ["--sets"] else ["table", *flags]
            with sheet.open("w") as file:
                subprocess.run([self.options.program, *source, str(grammar), "--format", "csv"],
                               stdout=file, stderr=subprocess.DEVNULL, check=False)
            sheet_bytes = sheet.stat().st_size
            command.append(str(sheet))
        product = self.folder / "product"
        product.write_text("")
        cost = self.cost(command)
        cost.output_bytes += product.stat().st_size
        return Run(size, command, cost, sheet_bytes)

    def grow(self, case: Case) -> list[Run]:
        """The runs that were not refused, smallest first."""
        runs: list[Run] = []
        for step in reversed(range(SIZES)):
            if len(runs) > 1:
                foreseen = runs[-1].cost.seconds * max(GROWTH, runs[-1].time_ratio(runs[-2]),
                                                       runs[-1].bytes_ratio(runs[-2]))
                if foreseen > self.options.patience or runs[-1].cost.exit_code < 0:
                    break
            run = self.run(case, max(1, self.options.size // GROWTH ** step))
            if run.cost.exit_code == NO_ANSWER:
                break
            runs.append(run)
        return runs

    def judge(self, case: Case) -> bool:
        """Prints a line, and returns whether the case is a miss."""
        runs = self.grow(case)
        if len(runs) < 2:
            print(f"{str(case):58} refused", flush=True)
            return False
        small, large = runs[-2:]
        stopped = large.cost.exit_code < 0
        for _ in range(self.options.runs - 1):
            if stopped or not large.misses(small):
                break
            for run in (small, large):
                run.cost.seconds = min(run.cost.seconds, self.cost(run.command).seconds)
        missed = stopped or large.misses(small)
        verdict = "MISS, stopped" if stopped else "MISS" if missed else ""
        print(f"{str(case):58} {large.size:6} {small.cost.seconds * 1000:8.1f} "
              f"{large.cost.seconds * 1000:8.1f} {large.time_ratio(small):6.1f} "
              f"{large.bytes_ratio(small):6.1f} {verdict}".rstrip(), flush=True)
        return missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN",
                        help="regular expressions that a case's name must all match")
    parser.add_argument("--size", type=int, default=20_000, help="of the largest grammars")
    parser.add_argument("--patience", type=float, default=2,
                        help="try no size that is foreseen to take more seconds")
    parser.add_argument("--runs", type=int, default=RUNS, help="of a case that seems to miss")
    parser.add_argument("--program", default=PARSEGEN)
    options = parser.parse_args()
    jobs = [*(("yacc", command, "text") for command in COMMANDS),
            *(("yacc", command, "json") for command in JSON_COMMANDS),
            *(("textbook", command, "text") for command in TEXTBOOK_COMMANDS)]
    every = [Case(shape, *job) for shape in SHAPES for job in jobs]
    cases = [case for case in every
             if all(re.search(pattern, str(case)) for pattern in options.patterns)]
    if not cases:
        parser.error("no case matches")
    print(f"{'Case':58} {'Size':>6} {'Tenth ms':>8} {'Whole ms':>8} {'Time':>6} {'Output':>6}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        misses = sum(bench.judge(case) for case in cases)
    print(f"{misses} of {len(cases)} cases miss")
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main()
