"""`check --no-examples` against Bison, Berkeley Yacc and Lemon, on any Yacc files."""
import argparse
import json
import subprocess
import tempfile
from pathlib import Path

from timing import PARSEGEN, measure

BISON_TYPES = {"lalr": "lalr", "ielr": "ielr", "lr1": "canonical-lr"}


def plain_copies(path: str, folder: str) -> dict[str, list[str]]:
    """Commands for the peers that cannot read Bison's dialect, on the bare rules."""
    grammar = json.loads(subprocess.run([PARSEGEN, "grammar", path, "--format", "json"],
                                        capture_output=True, check=True).stdout)
    names = {name: f"T{number}" for number, name in enumerate(grammar["terminals"])}
    tokens = " ".join(names.values())
    names |= {name: f"n{number}" for number, name in enumerate(grammar["nonterminals"])}
    rules = [(names[rule["lhs"]], " ".join(names.get(symbol, "") for symbol in rule["rhs"]))
             for rule in grammar["rules"]]
    start = names[grammar["start"]]
    byacc, lemon = Path(folder, "byacc.y"), Path(folder, "lemon.y")
    byacc.write_text(f"%token {tokens}\n%start {start}\n%%\n"
                     + "".join(f"{head}: {body};\n" for head, body in rules))
    lemon.write_text(f"start ::= {start}.\n"
                     + "".join(f"{head} ::= {body}.\n" for head, body in rules))
    return {"byacc": ["byacc", "-o", f"{folder}/byacc.c", str(byacc)],
            "lemon": ["lemon", "-q", str(lemon)]}


def ends_within(command: list[str], seconds: float) -> bool:
    try:
        subprocess.run(command, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return False
    return True


def compare(path: str, options: argparse.Namespace, folder: str) -> None:
    print(f"{Path(path).name} --{options.method}")
    peers = {"bison": ["bison", "-fsyntax-only", f"-Dlr.type={BISON_TYPES[options.method]}", path]}
    if options.method == "lalr":
        peers |= plain_copies(path, folder)
    for name, command in list(peers.items()):
        if not ends_within(command, options.patience):
            print(f"  {name:8} does not finish in {options.patience} s")
            del peers[name]
    ours = [PARSEGEN, "check", "--no-examples", f"--{options.method}", "--max-states", "10000000",
            path]
    timings = measure([ours, *peers.values()], options.runs, exits=(0, 1))
    for name, timing in zip(["parsegen", *peers], timings):
        print(f"  {name:8} {timing} {timing.seconds / timings[0].seconds:8.1f}x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--method", choices=BISON_TYPES, default="lalr")
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--patience", type=float, default=60, help="seconds to wait for a peer")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for path in options.files:
            compare(path, options, folder)


if __name__ == "__main__":
    main()
