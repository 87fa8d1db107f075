"""Generated parsers against flex with Bison; with Yacc files, generating and compiling those."""
import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from peers import Language
from source_texts import c_text, json_text
from timing import PARSEGEN, ROOT, measure


def compiled(source: Path, program: Path, compiler: str) -> str:
    subprocess.run([compiler, "-std=c++17", "-O2", "-w", source, "-o", program], check=True)
    return str(program)


def peer(language: Language, builds: bool, flags: list[str], folder: Path, compiler: str) -> str:
    (folder / "scanner.l").write_text(language.flex_file(builds))
    (folder / "peer.y").write_text(language.bison_file(builds))
    subprocess.run(["flex", *flags, "-o", "scanner.inc", "scanner.l"], cwd=folder, check=True)
    subprocess.run(["bison", "-Wnone", "-o", "peer.cpp", "peer.y"], cwd=folder, check=True)
    return compiled(folder / "peer.cpp", folder / f"peer{''.join(flags)}", compiler)


def ours(language: Language, builds: bool, flags: list[str], folder: Path, compiler: str) -> str:
    source = subprocess.run([PARSEGEN, "generate", "-", "--main", "--namespace=language", *flags],
                            input=language.labelled_grammar(), text=True, stdout=subprocess.PIPE,
                            check=True).stdout
    if builds:
        source = source.replace("int main(", language.actions_class() + "int main(")
        source = source.replace("::recognise(text)", "::parse(text, Actions{})")
    (folder / "ours.cpp").write_text(source)
    return compiled(folder / "ours.cpp", folder / f"ours{''.join(flags)}", compiler)


def compare_parsers(name: str, text: bytes, folder: Path, options: argparse.Namespace) -> None:
    language = Language(ROOT / "grammars" / f"{name}.g")
    (folder / "input").write_bytes(text)
    for builds in (False, True):
        print(f"{name}, {len(text) / 1e6:.0f} MB, {'building values' if builds else 'recognising'}")
        programs = {
            "parsegen": ours(language, builds, [], folder, options.compiler),
            "parsegen --tables": ours(language, builds, ["--tables"], folder, options.compiler),
            "flex -Cf, Bison": peer(language, builds, ["-Cf"], folder, options.compiler),
            "flex, Bison": peer(language, builds, [], folder, options.compiler)}
        timings = measure([["sh", "-c", f"exec {program} < {folder}/input"]
                           for program in programs.values()], options.runs)
        for title, timing in zip(programs, timings):
            print(f"  {title:18} {timing} {timing.seconds / timings[0].seconds:6.2f}x")


def compare_generators(path: str, folder: Path, options: argparse.Namespace) -> None:
    print(f"{Path(path).name}, generating and compiling")
    commands = {"parsegen": [PARSEGEN, "generate", path, "--main", "-o", f"{folder}/parsegen.cpp"],
                "bison": ["bison", path, "-o", f"{folder}/bison.cpp"]}
    timings = measure(list(commands.values()), options.runs)
    (folder / "peer.h").write_text("int yylex();\nvoid yyerror(const char*);\n")
    for name, timing in zip(commands, timings):
        start = time.perf_counter()
        subprocess.run([options.compiler, "-std=c++17", "-O2", "-w", "-c", "-include", "peer.h",
                        f"{name}.cpp"], cwd=folder, check=True)
        print(f"  {name:18} {timing} {timing.seconds / timings[0].seconds:6.1f}x,"
              f" compiled in {time.perf_counter() - start:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*")
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--compiler", default="g++")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for path in options.files:
            compare_generators(path, Path(folder), options)
        if not options.files:
            compare_parsers("json", json_text(), Path(folder), options)
            compare_parsers("c-like", c_text(), Path(folder), options)


if __name__ == "__main__":
    main()
