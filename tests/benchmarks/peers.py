"""A grammar as flex and Bison files, and the actions that both sides of the benchmark run.

To build values, each rule makes a node that points to its children, in an arena. A token's value is
its length. A unit rule has no action.
"""
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from timing import PARSEGEN

NODES = """
#include <cstddef>
#include <cstdlib>
inline std::size_t* arena = nullptr;
inline std::size_t* arena_end = nullptr;
template <class... Children>
std::size_t node(std::size_t rule, Children... children) {
  if (arena_end - arena < 32) {
    arena = static_cast<std::size_t*>(std::malloc(8 << 20));
    arena_end = arena + (1 << 20);
  }
  const auto address = reinterpret_cast<std::size_t>(arena);
  *arena++ = rule;
  ((*arena++ = children), ...);
  return address;
}
"""


@dataclass
class Rule:
    number: int
    head: str
    body: list[str]


class Language:
    def __init__(self, path: Path) -> None:
        self.path = path
        grammar = json.loads(subprocess.run([PARSEGEN, "grammar", path, "--format", "json"],
                                            capture_output=True, check=True).stdout)
        self.tokens = {name: f"T{number}" for number, name in enumerate(grammar["terminals"])}
        self.rules = [Rule(rule["number"], rule["lhs"], rule["rhs"]) for rule in grammar["rules"]]
        self.patterns = (Path(__file__).parent / "peers" / f"{path.stem}.patterns").read_text()

    def is_literal(self, symbol: str) -> bool:
        return symbol in self.tokens and f"TOKEN({symbol})" not in self.patterns

    def has_action(self, rule: Rule) -> bool:
        return len(rule.body) != 1 or rule.body[0] in self.tokens

    def flex_file(self, builds: bool) -> str:
        def action(name: str) -> str:
            return f"{{ {'yylval = yyleng; ' * builds}return {self.tokens[name]}; }}"

        literals = [f'"{name}" {action(name)}\n' for name in filter(self.is_literal, self.tokens)]
        patterns = re.sub(r"TOKEN\((\w+)\)", lambda match: action(match[1]), self.patterns)
        return ('%option noyywrap nounput noinput 8bit never-interactive\n%%\n'
                f'{"".join(literals)}{patterns}. return YYUNDEF;\n')

    def bison_file(self, builds: bool) -> str:
        lines = [f"%{{{NODES}int yylex();\nvoid yyerror(const char*) {{}}\n%}}",
                 "%define api.value.type {std::size_t}",
                 "%token " + " ".join(self.tokens.values()), "%%"]
        for rule in self.rules:
            children = "".join(f", ${place + 1}" for place in range(len(rule.body)))
            action = f"{{ $$ = node({rule.number}{children}); }}"
            body = " ".join(self.tokens.get(symbol, symbol) for symbol in rule.body)
            lines.append(f"{rule.head}: {body} {action * (builds and self.has_action(rule))};")
        return "\n".join([*lines, "%%", '#include "scanner.inc"',
                          "int main() { return yyparse(); }\n"])

    def labelled_grammar(self) -> str:
        lines = [line for line in self.path.read_text().splitlines() if line.startswith("%")]
        for rule in self.rules:
            body = " ".join(f"'{symbol}'" if self.is_literal(symbol) else symbol
                            for symbol in rule.body)
            label = f" %as rule{rule.number}" * self.has_action(rule)
            lines.append(f"{rule.head} -> {body or 'ε'}{label}")
        return "\n".join(lines) + "\n"

    def actions_class(self) -> str:
        members = []
        for rule in filter(self.has_action, self.rules):
            leaves = list(enumerate(symbol in self.tokens for symbol in rule.body))
            parameters = ", ".join(f"{'language::Token' if is_leaf else 'std::size_t'} v{place}"
                                   for place, is_leaf in leaves)
            children = "".join(f", v{place}{'.text.size()' * is_leaf}" for place, is_leaf in leaves)
            members.append(f"static std::size_t rule{rule.number}({parameters}) "
                           f"{{ return node({rule.number}{children}); }}\n")
        return f"{NODES}struct Actions {{\n{''.join(members)}}};\n"
