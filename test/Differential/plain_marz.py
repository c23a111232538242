"""Generates plain Marz with arrays, strings, closures and instances, beside its meaning in Python.

Each piece is a pair: the Marz, and the Python. Python's variables are cells in lists, and its
arrays are tuples.
"""
TYPES = {"n": "$Number", "s": "$String", "a": "$Number[]", "t": "$String[]", "m": "$Number[][]",
         "b": "$Boolean", "f": "$Number()", "o": "Box"}
FIELDS = {"n": "amount", "s": "label", "a": "items"}
TEXTS = ["", "x", "two words", "a; b", 'say "so"', "}", "{ $Number n1 = 5;", "é\\", "@1",
         "a text that is long enough to be handed on"]
PRELUDE = """
from fractions import Fraction as F
from math import floor
def show(x):
    if isinstance(x, bool): return str(x).lower()
    if isinstance(x, tuple): return "[" + ",".join(quote(y) for y in x) + "]"
    return x if isinstance(x, str) else str(floor(x * 1000))
def quote(x):
    if isinstance(x, str): return '"' + x.replace("\\\\", "\\\\\\\\").replace('"', '\\\\"') + '"'
    return show(x) if isinstance(x, tuple) else str(x)
def put(a, i, x): return a[:i] + (x if isinstance(a, str) else (x,)) + a[i + 1:]
"""


def indent(lines):
    return [("  " + marz, "  " + python) for marz, python in lines]


class Generator:
    """`kinds` are the letters of TYPES that variables may have."""

    def __init__(self, draw, kinds):
        self.draw, self.kinds, self.count = draw, kinds, 0
        self.functions = []

    def name(self, kind):
        self.count += 1
        return f"{kind}{self.count}"

    def place(self, kind, names):
        places = [(name, name + "[0]") for name in names if name[0] == kind]
        if kind in FIELDS:
            places += [(f"{name}.{FIELDS[kind]}", f"{name}[0].{FIELDS[kind]}[0]")
                       for name in names if name[0] == "o"]
        return self.draw.choice(places) if places else None

    def whole(self, names):
        if self.draw.random() < 0.6:
            number = str(self.draw.choice([0, 1, 5, 12, 100, 98765, -7, 10 ** 25]))
            return number, f"({number})"
        marz, python = self.value("n", names, 2)
        return f"$Number.floor(({marz}) / 3)", f"floor(F({python}) / 3)"

    def value(self, kind, names, depth=0):
        draw = self.draw
        place = self.place(kind, names)
        if place and draw.random() < 0.3 + depth / 4:
            return place

        def fill(marz, python, *kinds):
            parts = [self.whole(names if depth < 2 else []) if each == "w"
                     else self.value(each, names, depth + 1) for each in kinds]
            return (marz.format(*(part[0] for part in parts)),
                    python.format(*(part[1] for part in parts)))

        text, length = draw.choice(TEXTS), draw.choice([1, 3, 20])
        literal = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
        literal = literal.replace("{", "{{").replace("}", "}}")
        leaves = {
            "n": [("3", "3"), ("1000", "1000"), ("0", "0"), ("0.125", "F(1, 8)")],
            "s": [(literal, literal)], "b": [("true", "True"), ("false", "False")],
            "a": [("[]", "()"), ("[100, 5]", "(100, 5)"),
                  (f"$Array.filled({length}, 77)", f"(77,) * {length}")],
            "t": [("[]", "()"), (f"[{literal}]", f"({literal},)")],
            "m": [(f"$Array.filled({length}, $Array.filled(17, 10))", f"((10,) * 17,) * {length}")],
            "f": [("counter(2)", "counter(2)")], "o": [("Box(1)", "Box(1)")]}
        branches = {
            "n": [("({} + {})", "({} + {})", "n", "n"), ("({} - 11)", "({} - 11)", "n"),
                  ("({} * {} % 1009)", "({} * {} % 1009)", "w", "w"),
                  ("({}).length", "len({})", draw.choice("sa"))]
            + [("({} / 3)", "(F({}) / 3)", "w")] * ("r" in self.kinds),
            "s": [("({} + {})", "({} + {})", "s", "s"), ("({} + {})", "({} + str({}))", "s", "w")],
            "b": [("({} < {})", "({} < {})", "n", "n"), ("({} == {})", "({} == {})", "a", "a")],
            "a": [("({} + [{}])", "({} + ({},))", "a", "w"), ("({})[0]", "({})[0]", "m")],
            "t": [("({} + [{}])", "({} + ({},))", "t", "s")],
            "m": [("({} + [{}])", "({} + ({},))", "m", "a")],
            "f": [("counter({})", "counter({})", "n"), ("({}).next", "{}.next", "o")],
            "o": [("Box({})", "Box({})", "n")]}
        return fill(*draw.choice((leaves if depth > 1 or draw.random() < 0.3 else branches)[kind]))

    def declare(self, kind, names):
        marz, python = self.value(kind, names)
        names.append(name := self.name(kind))
        return [(f"{TYPES[kind]} {name} = {marz};", f"{name} = [{python}]")]

    def show(self, kind, pair):
        marz = f"$Number.floor(1000 * {pair[0]})" if kind == "n" else pair[0]
        return [(f"$println({marz});", f"print(show({pair[1]}))")]

    def change(self, names):
        draw = self.draw
        kind = draw.choice([name[0] for name in names] + list(FIELDS))
        if not (place := self.place(kind, names)):
            return []
        marz, python = place
        if kind in "asm" and draw.random() < 0.6:
            item = self.whole(names) if kind != "s" else draw.choice([('"q"', '"q"'), ('""', '""')])
            index = draw.choice(["0", "{} - 1", "2"])
            at, py_at = index.format(marz + ".length"), index.format(f"len({python})")
            if kind == "m":
                return [(f"if ({marz}[0].length > 0) {{ {marz}[0][0] = {item[0]}; }}",
                         f"if {python}[0]: "
                         f"{python} = put({python}, 0, put({python}[0], 0, {item[1]}))")]
            return [(f"if ({marz}.length > 2) {{ {marz}[{at}] = {item[0]}; }}",
                     f"if len({python}) > 2: {python} = put({python}, {py_at}, {item[1]})")]
        # What is added never names a variable, so that nothing doubles at each lap.
        if kind in "nsat" and draw.random() < 0.5:
            more = self.value(kind, [])
            return [(f"{marz} += {more[0]};", f"{python} += {more[1]}")]
        value = self.value(kind, [name for name in names if name[0] != kind or kind != "s"], 1)
        return [(f"{marz} = {value[0]};", f"{python} = {value[1]}")]

    def block(self, names, depth, count):
        draw, names, lines = self.draw, list(names), []
        for _ in range(count):
            choice = draw.random()
            if choice < 0.12 and depth < 2:
                lap = self.name("i")
                test = self.value("b", names, 1)
                jump = draw.choice(["break", "continue"])
                lines += [(f"$Number {lap} = 0;", f"{lap} = 0"),
                          (f"while ({lap} < 4) {{", f"while {lap} < 4:"),
                          (f"  {lap} += 1;", f"  {lap} += 1"),
                          *indent(self.block(names, depth + 1, 3)),
                          (f"  if ({test[0]}) {{ {jump}; }}", f"  if {test[1]}: {jump}"),
                          *indent(self.block(names, depth + 1, 1)), ("}", "")]
            elif choice < 0.22 and "d" in self.kinds:
                lines += self.declare(draw.choice([k for k in self.kinds if k in TYPES]), names)
            elif choice < 0.3 and self.functions:
                name, argument = draw.choice(self.functions), self.value("a", names)
                lines += self.show("n", (f"{name}({argument[0]})", f"{name}([{argument[1]}])"))
            elif choice < 0.38 and (function := self.place("f", names)):
                lines += self.show("n", (function[0] + "()", function[1] + "()"))
            elif choice < 0.5:
                kind = draw.choice("nsatmb")
                lines += self.show(kind, self.value(kind, names))
            else:
                lines += self.change(names)
        return lines

    def program(self):
        fields = [("$Number amount = 1000;", "self.amount = [1000]"),
                  ('$String label = "no label yet";', 'self.label = ["no label yet"]'),
                  ("$Number[] items = [10,200,3];", "self.items = [(10, 200, 3)]")]
        self.draw.shuffle(fields)
        lines = [("class Box {", "class Box:"),
                 ("  $Number next() { amount += 1; return amount; }",
                  "  def next(self): self.amount[0] += 1; return self.amount[0]"),
                 ("  $Void init($Number start) { amount += start; }",
                  "  def __init__(self, start):"),
                 *(("  " + marz, "    " + python) for marz, python in fields),
                 ("}", "    self.amount[0] += start"),
                 ("$Number() counter($Number step) {", "def counter(step):"),
                 ("  $Number add() { total += step; return total; }",
                  "  def add(): total[0] += step; return total[0]"),
                 ("  $Number total = 0;", "  total = [0]"),
                 ("  return add;", "  return add"), ("}", "")]
        names = []
        for kind in self.kinds:
            if kind in TYPES:
                lines += self.declare(kind, names if "d" in self.kinds else [])
                names += [] if "d" in self.kinds else [f"{kind}{self.count}"]
        functions = []
        for _ in range(self.draw.randint(0, 2)):
            name, parameter = self.name("g"), self.name("a")
            result = self.value("n", names + [parameter])
            functions += [(f"$Number {name}($Number[] {parameter}) {{",
                           f"def {name}({parameter}):"),
                          *indent(self.block(names + [parameter], 1, 5)),
                          (f"  return {result[0]};", f"  return {result[1]}"), ("}", "")]
            self.functions.append(name)
        lines = functions + lines + self.block(names, 0, 25)
        for name in names:
            lines += self.show(name[0], (name, name + "[0]")) if name[0] in "nsatmb" else []
        return ([marz for marz, _ in lines],
                PRELUDE + "\n".join(python for _, python in lines) + "\n")
