"""Start-up time against `bison --version`, and parsing speed against `wc -w`."""
import random
import tempfile
from pathlib import Path

from timing import PARSEGEN, ROOT, measure

TOKENS = 10_000_000


def expression(tokens: int) -> str:
    dice = random.Random(1)
    terms = ["id +", "id *", "( id + id ) *", "( id * ( id + id ) ) +"]
    block = " ".join(dice.choices(terms, k=20_000)) + "\n"
    return block * (tokens // len(block.split()) + 1) + "id\n"


def compare(title: str, ours: list[str], peer: list[str], runs: int) -> None:
    our_timing, peer_timing = measure([ours, peer], runs)
    print(f"{title}\n  parsegen {our_timing}\n  {peer[0]:8} {peer_timing}"
          f"\n  ratio    {our_timing.seconds / peer_timing.seconds:10.2f}")


def main() -> None:
    grammars = ROOT / "grammars"
    compare("table expr.g --slr", [PARSEGEN, "table", str(grammars / "expr.g"), "--slr"],
            ["bison", "--version"], 500)
    with tempfile.TemporaryDirectory() as folder:
        tokens = Path(folder, "tokens")
        tokens.write_text(expression(TOKENS))
        for grammar, method in ("expr.g", "--slr"), ("expr-ll1.g", "--ll1"):
            compare(f"parse -q {grammar} {method}, {TOKENS:,} tokens",
                    [PARSEGEN, "parse", "-q", str(grammars / grammar), method,
                     "--input", str(tokens)],
                    ["wc", "-w", str(tokens)], 9)


if __name__ == "__main__":
    main()
