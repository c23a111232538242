"""Generates Marz whose arrays, strings and instances stand in the grid, with endless room.

Nothing guards them from debris, which mostly does no harm after the last declaration.
"""
import re

from plain_marz import TYPES, Generator

DECLARATION = re.compile(r"\s*(\$\w+(?:\[]|\(\))*|Box) (\w+) = (.*);$")
PLACEHOLDERS = {"$Number": "0", "$String": '""', "$Boolean": "true", "$Number()": "$print"}


def generate(draw):
    kinds = draw.choice(["", "nb", "no", "bn"]) + draw.choice([*TYPES, "rn", "as", "sa", "a", "s"])
    lines, _ = Generator(draw, kinds).program()
    counters, rest = [], []
    for line in lines:
        match = DECLARATION.match(line)
        if not match or not re.fullmatch(r"\w\d+", match[2]):
            rest.append(line)
            continue
        type_name = "(Box, $Void)" if match[1] == "Box" else match[1]
        start = PLACEHOLDERS.get(match[1], "" if match[1] == "Box" else "[]")
        (counters if match[2][0] == "i" else rest).append(f"{type_name} {match[2]} = {start};")
        rest.append(f"{match[2]} = {match[3]}; ")
    rows = [f"→↓\n↓→{line}" if DECLARATION.match(line) or line.endswith("= ;")
            else f"→{line}↓\n↓{' ' * len(line)}←" for line in counters + rest]
    # Coming round again, the IP reads the debris.
    ending = draw.choice(["→←", "→←", "↓"])
    return "\n".join(rows + [ending, ""]), ["--dump-grid", "grid.txt", "--max-steps", "2000"]
