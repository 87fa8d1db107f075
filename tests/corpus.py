"""Holds state and conflict counts to a table of Bison's.

usage: corpus.py FOLDER

The folder's README.md has a row for each Yacc file, with "states / shift-reduce / reduce-reduce"
for LALR(1), IELR(1) and canonical LR(1).
"""
import json
import re
import subprocess
import sys
from pathlib import Path

PARSEGEN = Path(__file__).resolve().parents[1] / "build" / "parsegen"


def counts(path: Path, method: str) -> str:
    run = subprocess.run([PARSEGEN, "check", path, method, "--no-examples", "--format", "json"],
                         capture_output=True, check=False)
    result = json.loads(run.stdout)["files"][0]
    return " / ".join(str(result[key]) for key in ("states", "shift_reduce", "reduce_reduce"))


def main(folder: Path) -> int:
    checked = failed = 0
    for name, row in re.findall(r"^\| `(.+?)` \|(.*)\|$", (folder / "README.md").read_text(), re.M):
        for method, cell in zip(("--lalr", "--ielr", "--lr1"), row.split("|")):
            if "/" not in cell:
                continue
            checked += 1
            if (found := counts(folder / name, method)) != cell.strip().replace(",", ""):
                failed += 1
                print(f"{name} {method}: expected{cell}but found {found}")
    print(f"{checked - failed} of {checked} counts equal Bison's")
    return 1 if failed or not checked else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
