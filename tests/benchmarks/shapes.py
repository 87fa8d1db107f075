"""Families of wide, deep and long grammars whose text grows in step with one number."""
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Shape:
    # Each head with its bodies. Nonterminals are capitalised, and terminals are not.
    rules: dict[str, list[str]]
    sentence: list[str]
    # Left-associative operators, loosest first.
    operators: list[str] = field(default_factory=list)

    def textbook(self) -> str:
        lines = ["%notation spaced", *(f"%left {name}" for name in self.operators)]
        lines += [f"{head} -> " + "\n  | ".join(body or "%empty" for body in bodies)
                  for head, bodies in self.rules.items()]
        return "\n".join(lines) + "\n"

    def yacc(self) -> str:
        tokens = dict.fromkeys(word for bodies in self.rules.values() for body in bodies
                               for word in body.split() if word not in self.rules)
        lines = [f"%token {name}" for name in tokens]
        lines += [*(f"%left {name}" for name in self.operators), "%%"]
        lines += [f"{head}: " + "\n  | ".join(body or "%empty" for body in bodies) + ";"
                  for head, bodies in self.rules.items()]
        return "\n".join(lines) + "\n"


def names(stem: str, count: int) -> list[str]:
    """Of one length at every size, so that ten times the names are ten times the text."""
    return [f"{stem}{number:06}" for number in range(count)]


def keywords(size: int) -> Shape:
    """Wide: one rule of many keywords."""
    words = names("k", size)
    return Shape({"S": words}, words[-1:])


def keyword_list(size: int) -> Shape:
    """Wide: a list of keywords, so that each of them can follow each."""
    words = names("k", size)
    return Shape({"S": ["Word S", ""], "Word": words}, words)


def statements(size: int) -> Shape:
    """Wide: many nonterminals, each between terminals of its own."""
    heads, firsts, lasts = names("A", size), names("a", size), names("z", size)
    rules = {"S": [f"{head} {last}" for head, last in zip(heads, lasts)]}
    rules |= {head: [first] for head, first in zip(heads, firsts)}
    return Shape(rules, [firsts[-1], lasts[-1]])


def prefixed(size: int) -> Shape:
    """Wide: many bodies with one prefix, so that one kernel holds them all."""
    words = names("k", size)
    return Shape({"S": [f"set {word}" for word in words]}, ["set", words[-1]])


def chain(size: int) -> Shape:
    """Deep: each nonterminal nests the next."""
    heads = names("A", size)
    rules = {head: [f"open {inner} close", "x"] for head, inner in zip(heads, heads[1:])}
    return Shape(rules | {heads[-1]: ["x"]}, ["open"] * (size - 1) + ["x"] + ["close"] * (size - 1))


def units(size: int) -> Shape:
    """Deep: a chain of unit rules."""
    heads = names("A", size)
    return Shape({head: [inner] for head, inner in zip(heads, heads[1:] + ["x"])}, ["x"])


def left_recursive(size: int) -> Shape:
    """Deep: a chain of left-recursive nonterminals, each with terminals of its own."""
    heads, firsts, lasts = names("A", size), names("a", size), names("z", size)
    rules = {head: [f"{head} {last}", f"{first} {inner} end"]
             for head, first, last, inner in zip(heads, firsts, lasts, heads[1:] + ["x"])}
    return Shape(rules, firsts + ["x"] + ["end"] * size)


def ladder(size: int) -> Shape:
    """Deep: a nonterminal for each level of precedence."""
    heads, signs = names("E", size), names("op", size)
    rules = {head: [f"{head} {sign} {inner}", inner]
             for head, sign, inner in zip(heads, signs, heads[1:] + ["x"])}
    return Shape(rules, ["x", signs[0], "x"])


def operators(size: int) -> Shape:
    """Deep: a `%left` for each level of precedence."""
    signs = names("op", size)
    return Shape({"E": [f"E {sign} E" for sign in signs] + ["x"]}, ["x", signs[0], "x"], signs)


def long_body(size: int) -> Shape:
    """Long: one body of distinct terminals."""
    words = names("t", size)
    return Shape({"S": [" ".join(words)]}, words)


def long_mixed(size: int) -> Shape:
    """Long: one body that repeats a terminal and a nullable nonterminal."""
    return Shape({"S": [" ".join(["comma Item"] * size)], "Item": ["x", ""]}, ["comma", "x"] * size)


SHAPES: dict[str, Callable[[int], Shape]] = {
    shape.__name__.replace("_", "-"): shape
    for shape in (keywords, keyword_list, statements, prefixed, chain, units, left_recursive,
                  ladder, operators, long_body, long_mixed)}
