"""`check` with conflict examples against Bison, with and without `-Wcounterexamples`."""
import argparse
import json
import subprocess
import time
from pathlib import Path

from timing import PARSEGEN, measure


def bison_counterexamples(path: str, patience: float) -> str:
    start = time.perf_counter()
    try:
        report = subprocess.run(["bison", "-fsyntax-only", "-Wcounterexamples", path], text=True,
                                capture_output=True, timeout=patience, check=False).stderr
    except subprocess.TimeoutExpired:
        return f"does not finish in {patience} s"
    # Bison heads a string that has two trees "Example", and others "First example".
    proofs = report.count("  Example: ")
    return f"{time.perf_counter() - start:10.1f} s, {proofs} proved ambiguous"


def compare(path: str, options: argparse.Namespace) -> None:
    ours = [PARSEGEN, "check", "--all-examples", path]
    result = subprocess.run([*ours, "--format", "json"], capture_output=True, check=False).stdout
    examples = [conflict["example"] for conflict in json.loads(result)["files"][0]["conflicts"]]
    proofs = sum(1 for example in examples if example and example["ambiguous"])
    timing, plain = measure([ours, ["bison", "-fsyntax-only", path]], options.runs, exits=(0, 1))
    print(f"{Path(path).name}: {len(examples)} conflicts")
    print(f"  parsegen                {timing}, {proofs} proved ambiguous")
    print(f"  bison                   {plain}, {timing.seconds / plain.seconds:.1f} of these runs")
    if options.patience > 0:
        print(f"  bison -Wcounterexamples {bison_counterexamples(path, options.patience)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--patience", type=float, default=300,
                        help="seconds to wait for Bison's examples; 0 leaves them out")
    options = parser.parse_args()
    for path in options.files:
        compare(path, options)


if __name__ == "__main__":
    main()
