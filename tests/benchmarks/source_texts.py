"""Seeded inputs for the benchmark of generated parsers."""
import json
import random
from collections.abc import Callable

DICE = random.Random(1)
WORDS = ("id name value count index total buffer length node parent left right result status "
         "created_at user_name description i j n x data next_item is_valid offset").split()
OPERATORS = "+ + - * / % < > <= == != && || & | <<".split()


def phrase() -> str:
    return " ".join(DICE.choices(WORDS, k=DICE.randint(1, 6)))


def json_value(depth: int) -> object:
    kind = DICE.random() * (1 if depth else 0.75)
    if kind < 0.3:
        return phrase() + DICE.choices(["", "\n", " \"q\"", " é"], [17, 1, 1, 1])[0]
    if kind < 0.5:
        return DICE.randint(-10, 10 ** DICE.randint(1, 9))
    if kind < 0.62:
        return round(DICE.uniform(-1000, 1000), DICE.randint(1, 8))
    if kind < 0.75:
        return DICE.choice([True, False, None])
    if kind < 0.87:
        return [json_value(depth - 1) for _ in range(DICE.randint(0, 8))]
    return json_record(depth - 1)


def json_record(depth: int) -> object:
    return {key: json_value(depth) for key in DICE.sample(WORDS, DICE.randint(1, 8))}


def json_piece() -> str:
    """A record: compact, spaced or indented."""
    record = json_record(3)
    return DICE.choice([json.dumps(record, ensure_ascii=False, separators=(",", ":")),
                        json.dumps(record, ensure_ascii=False),
                        json.dumps(record, ensure_ascii=False, indent=2)])


def expression(depth: int) -> str:
    kind = DICE.random() * (1 if depth else 0.5)
    name = DICE.choice(WORDS)
    if kind < 0.5:
        return DICE.choices([name, str(DICE.randint(0, 999)), f'"{phrase()}"', "2.5"],
                            [12, 6, 1, 1])[0]
    one, other = expression(depth - 1), expression(depth - 1)
    if kind < 0.8:
        return f"{one} {DICE.choice(OPERATORS)} {other}"
    return DICE.choice([f"({one})", f"{name}({one}, {other})", f"{name}[{one}]", f"!{one}",
                        f"{name}->{DICE.choice(WORDS)}"])


def block(depth: int, margin: str) -> str:
    lines = [f"{margin}    {statement(depth, margin + '    ')}\n"
             for _ in range(DICE.randint(1, 6))]
    return "{\n" + "".join(lines) + margin + "}"


def statement(depth: int, margin: str) -> str:
    name, value = DICE.choice(WORDS), expression(3)
    if depth == 0 or DICE.random() < 0.7:
        return DICE.choice([f"{name} = {value};", f"int {name} = {value};", f"{name}({value});",
                            f"{name} += {value};  // {phrase()}", f"return {value};"])
    head = DICE.choice([f"if ({value})", f"while ({value})", f"for (i = 0; i < {name}; i++)",
                        f"if ({value}) break; else"])
    return f"{head} {block(depth - 1, margin)}"


def c_function() -> str:
    name, one, other = DICE.sample(WORDS, 3)
    return f"/* {phrase()} */\nint {name}(const char *{one}, long {other}) {block(3, '')}\n"


def repeated(piece: Callable[[], str], separator: str, megabytes: int) -> bytes:
    """Four distinct megabytes, which no branch predictor can learn, over and over."""
    pieces: list[bytes] = []
    size = 0
    while size < 4_000_000:
        pieces.append(piece().encode())
        size += len(pieces[-1]) + len(separator)
    return separator.encode().join(pieces * (megabytes // 4))


def json_text() -> bytes:
    return b"[" + repeated(json_piece, ",\n", 72) + b"]\n"


def c_text() -> bytes:
    return repeated(c_function, "\n", 40)
