"""Generates Marz programs on winding paths, with too little room for their values.

Their writes overrun arrows, names and code in all four directions.
"""

ARROWS = {(0, -1): "←", (-1, 0): "↑", (0, 1): "→", (1, 0): "↓"}
# Stands before the blanks after a declaration.
ROOM = "\0"


class Generator:
    def __init__(self, draw):
        self.draw = draw
        self.tightness = draw.choice([0, 0.1, 0.1, 0.5])
        self.callable = []
        self.locals = 0

    def room(self):
        is_tight = self.draw.random() < self.tightness
        return ROOM + " " * (self.draw.randint(0, 3) if is_tight else self.draw.randint(8, 24))

    def number(self, names, depth=0):
        draw = self.draw
        if depth > 1 or draw.random() < 0.4:
            return draw.choice(names * 3 + ["1", "2", "7", "-3", "99", "12345", "v[0]", "o.n"])
        left, right = self.number(names, depth + 1), self.number(names, depth + 1)
        choices = [f"{left} {draw.choice('+-*')} {right}", f"({left}+{right})%1000",
                   f"({left}*{right})%97", f"{left}%7", "s.length"]
        choices += [f"{name}({left})" for name in self.callable] * 2
        if draw.random() < self.tightness:
            choices += [f"{left}/3", f"0xF+{left}", "2**0.5", "4611686018427387903"]
        return draw.choice(choices)

    def condition(self, names):
        test = f"{self.number(names, 1)} {self.draw.choice(['<', '>', '==', '!='])} {names[0]}"
        return self.draw.choice([test, test, f"!({test})", f"{test} && t", f"t || {test}"])

    def block(self, names, depth):
        count = self.draw.randint(1, 3)
        return "{" + " ".join(self.statement(names, depth + 1) for _ in range(count)) + "}"

    def statement(self, names, depth):
        draw = self.draw
        name, value = draw.choice(names), self.number(names)
        kind = draw.random()
        if kind < 0.15 and depth < 2:
            otherwise = draw.choice(["", f" else {self.block(names, depth)}",
                                     f" else if (t) {self.block(names, depth)}"])
            return f"if ({self.condition(names)}) {self.block(names, depth)}{otherwise}"
        if kind < 0.27 and depth < 2:
            body = self.block(names, depth)[1:]
            return f"i = 0; while (i < {draw.randint(1, 12)}) {{i += 1; {body}"
        if kind < 0.35:
            self.locals += 1
            start = value if draw.random() < 2 * self.tightness else draw.choice(["0", "a", "007"])
            declared = draw.choice([f"x{self.locals}", f"x{self.locals}", name])
            return f"$Number {declared} = {start};{self.room()}"
        if kind < 0.35 + self.tightness / 3:
            arrow = draw.choice(["2190", "2191", "2192", "2193", "3B", "7D"])
            return draw.choice([f's = "\\u{{{arrow}}}";', f"s = s + {name};", 's = "";',
                                "s = $inputLine();", "v = v + [1];"])
        return draw.choice([
            f"{name} {draw.choice(['=', '=', '+=', '-='])} {value};", f"{name} = {value};",
            f"$println({value});", f'$print(s + {name});', "t = !t;", f"o.n = {value};",
            f"v[0] = ({value})%9;" if self.tightness else "o.up();", "o = C();", "r += 1;",
            f"bump({name});" if self.has_references else "o.up();"])

    def program(self):
        draw = self.draw
        names = ["a", "b", "c"]
        self.has_references = draw.random() < 0.3
        parts = [f"$Number {name} = {draw.choice([0, 5, 98, 1000])};{self.room()}"
                 for name in names + ["i"]]
        parts += [f'$String s = "";{self.room()}', f"$Boolean t = true;{self.room()}",
                  f"$Number[] v = [1];{self.room()}", "$Number: r = b;",
                  f"class C {{$Number n = 1;{self.room()}$Void up(){{n *= 3;}}}}",
                  f"(C, $Void) o = ;{self.room()}"]
        draw.shuffle(parts)
        parts.append("o = C();")
        if self.has_references:
            parts.append("$Void bump($Number: p){p += 95;}")
        for name in ["f", "g"][:draw.randint(0, 2)]:
            inner = names + ["p"] * 3
            body = self.block(inner, 1)[:-1] if draw.random() < 0.6 else "{"
            if draw.random() < 0.4:
                body = f"{{$Number {draw.choice(names)} = 7;{self.room()}{body[1:]}"
            parts.append(f"$Number {name}($Number p){body} return {self.number(inner)};}}")
            self.callable.append(name)
        parts += [self.statement(names, 0) for _ in range(draw.randint(3, 9))]
        return " ".join(parts)


def wind(draw, text, turn_rate):
    """Lays `text` along a random path, or gives None if that runs into itself."""
    # The IP comes down to the start through cells that must stay blank.
    cells = {(-row, 0): " " for row in range(1, len(text))}
    at, heading = (0, 0), draw.choice([(0, -1), (0, 1), (1, 0)])
    cells[at] = ARROWS[heading]
    rest = list(reversed(text))

    def is_open(start, way):
        # Blanks can be crossed only where the text has blanks too.
        ahead = (start[0] + way[0], start[1] + way[1])
        return ahead not in cells or (cells[ahead] == " " and rest[-2:] == [" ", " "])

    while rest:
        at = (at[0] + heading[0], at[1] + heading[1])
        if at in cells:
            if cells[at] != " " or rest.pop() != " ":
                return None
        elif not is_open(at, heading) or draw.random() < turn_rate:
            ways = [way for way in ARROWS if is_open(at, way) and way != (-heading[0], -heading[1])]
            if not ways:
                return None
            heading = draw.choice(ways)
            cells[at] = ARROWS[heading]
        else:
            cells[at] = rest.pop()
    for arrow in (ARROWS[heading], ARROWS[-heading[0], -heading[1]]):
        at = (at[0] + heading[0], at[1] + heading[1])
        if at in cells:
            return None
        cells[at] = arrow
    return {at: cell for at, cell in cells.items() if cell != " "}


def stack(draw, text):
    """Ends a line at each declaration and lets it wrap, so that values grow past the edge."""
    ahead = draw.choice(list(ARROWS))
    aside = draw.choice([(ahead[1], ahead[0]), (-ahead[1], -ahead[0])])
    # The IP comes down column 0, which stays outside the lines.
    inward = (0, ahead[1] + aside[1])
    cells = {(0, 0): ARROWS[inward]}
    back = (-ahead[0], -ahead[1])
    parts = [part.lstrip() for part in text.split(ROOM)]
    parts[-1] += ARROWS[ahead] + ARROWS[back]
    width = max(map(len, parts))
    lines = []
    for part in parts:
        lines += [ARROWS[ahead] + ARROWS[aside],
                  ARROWS[aside] + ARROWS[ahead] + part.rjust(width + draw.randint(0, 3))]
    for across, line in enumerate(lines):
        for along, cell in enumerate(line):
            if cell != " ":
                cells[along * ahead[0] + across * aside[0],
                      along * ahead[1] + across * aside[1] + inward[1]] = cell
    return cells


def lay_out(draw, marked):
    text = marked.replace(ROOM, "")
    if draw.random() < 0.2:
        # One row, which the IP wraps round.
        return text + " " * draw.randint(0, 5) + "\n"
    turn_rate = draw.choice([0.01, 0.03, 0.08])
    cells = stack(draw, marked) if draw.random() < 0.35 else None
    while not (cells := cells or wind(draw, text, turn_rate)):
        turn_rate *= 0.97
    top = min(row for row, _ in cells) - 1
    left = min(column for _, column in cells)
    cells[top, 0] = "↓"
    rows = [[" "] * (max(column for _, column in cells) - left + 1)
            for _ in range(max(row for row, _ in cells) - top + 1)]
    for (row, column), cell in cells.items():
        rows[row - top][column - left] = cell
    return "".join("".join(row).rstrip() + "\n" for row in rows)


def generate(draw):
    marked = Generator(draw).program()
    options = ["--dump-grid", "grid.txt", "--max-steps", str(draw.randint(30, 600))]
    return lay_out(draw, marked), options
