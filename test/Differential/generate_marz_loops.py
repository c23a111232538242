"""Generates Marz loops and recursions that get shortcuts, and that leave them in every way.

Values outgrow their rooms and 63 bits, become fractions, and are reached under two names.
"""
from generate_marz import ROOM, lay_out

EDGES = ["4611686018427387903", "2147483648", "3037000500", "999999", "0", "-1"]


class Generator:
    def __init__(self, draw, is_plain):
        self.draw = draw
        self.is_plain = is_plain
        self.wildness = draw.choice([0, 0.03, 0.1])
        self.tightness = 0 if is_plain else draw.choice([0, 0, 0.2])
        self.callable = []

    def is_wild(self):
        return self.draw.random() < self.wildness

    def room(self):
        is_tight = self.draw.random() < self.tightness
        return "" if self.is_plain else ROOM + " " * (self.draw.randint(1, 5) if is_tight else 24)

    def number(self, names, depth=0):
        draw = self.draw
        if self.is_wild():
            return draw.choice(EDGES + [f"{names[0]}/2", f"v[{names[0]}%9]", f"7%{names[0]}"])
        if depth > 1 or draw.random() < 0.35:
            return draw.choice(names * 3 + ["1", "2", "-3", "97", "v.length", "$String.code(h)"])
        left, right = self.number(names, depth + 1), self.number(names, depth + 1)
        index = f"$Number.floor({right})%5" if self.wildness else f"({right})%5"
        return draw.choice([
            f"({left} + {right})", f"({left} - {right})", f"({left} * {right})%10007",
            f"({left} * 31 + {right})%{draw.choice([7, 101, 1000003])}", f"-({left})",
            f"$Number.floor({left}/{draw.choice([2, 7, 10])})", f"(({left})%9)**3", f"v[{index}]",
            f"({left}*6)/3"] + [f"{name}(({left})%7)" for name in self.callable])

    def condition(self, names):
        draw = self.draw
        sign = draw.choice(["<", "<=", ">", ">=", "==", "!="])
        test = f"{self.number(names, 1)} {sign} {self.number(names, 1)}"
        return draw.choice([test, test, f"!({test})", f"{test} && t", f"!t || {test}",
                            f'h {sign} "b"', f"h {sign} s[i%6]", "t == f[i%5]", "f[j%5]",
                            f"{self.number(names, 2)}%7 - 1 {sign} ({names[0]}%40 - 1)**0.5"])

    def block(self, names, counters):
        return " ".join(self.statement(names, counters) for _ in range(self.draw.randint(1, 4)))

    def loop(self, names, counters):
        counter, *inner = counters
        laps = self.draw.choice([3, 12, 40] if inner else [3, 9])
        return (f"{counter} = 0; while ({counter} < {laps}) "
                f"{{ {counter} += 1; {self.block(names, inner)} }}")

    def statement(self, names, counters):
        draw = self.draw
        name, value, kind = draw.choice(names), self.number(names + ["i", "j"]), draw.random()
        if kind < 0.15 and counters:
            return self.loop(names, counters)
        if kind < 0.35:
            rare = draw.choice(["break;", "continue;", f"$println({name});", "w = v;",
                                None, None]) or self.block(names, [])
            otherwise = draw.choice(["", f" else {{ {name} += 1; }}", " else if (t) { a -= 1; }"])
            return f"if ({self.condition(names)}) {{ {rare} }}{otherwise}"
        choices = [f"{name} = ({value})%{draw.choice([3, 1000, 100003])};", f"{name} += 1;",
                   f"{name} = {value};", f"{name} -= {value};", f"t = {self.condition(names)};",
                   "h = s[(i + j)%6];"]
        if self.is_plain:
            choices += [f"v[i%5] = {value};", f"v[j%5] += {name};", "f[j%5] = !t;"]
        return draw.choice(choices)

    def function(self, name):
        names = ["n", "n", "b"]
        base = self.number(names, 1)
        last = self.draw.choice([f"{name}(n - 1) + {name}(n - 2)", f"{name}(n - 1) * 70000",
                                 f"{name}(n - 1) + {self.number(names)}", self.number(names)])
        self.callable.append(name)
        return f"$Number {name}($Number n) {{ if (n < 1) {{ return {base}; }} return {last}; }}"

    def program(self):
        draw = self.draw
        names = ["a", "b", "c", "r"]
        text = draw.choice(["abcabd", "abcabd", 'a\\"b\\nc;', "abéabc"])
        parts = [f"$Number {name} = {draw.choice([0, 5, 98, 1000])};{self.room()}"
                 for name in "abcij"]
        parts += [f'$String s = "{text}";{self.room()}', f'$String h = "a";{self.room()}',
                  f"$Boolean t = true;{self.room()}", f"$Number[] v = [3,1,4,1,5];{self.room()}",
                  f"$Number[] w = [0];{self.room()}",
                  f"$Boolean[] f = [true,false,true,true,false];{self.room()}",
                  "$Number: r = b;" if draw.random() < 0.3 else f"$Number r = 1;{self.room()}"]
        parts += [self.function(name) for name in ["p", "q"][:draw.randint(0, 2)]]
        # A lap that changes nothing ends the file, however long the loop went on before.
        endless = "while (true) { if (a < 30) { a += 1; } t = true; }"
        parts.append(f"$Void work($Number x) {{ {self.loop(names + ['x'], ['i', 'j'])} "
                     "$println(x); }")
        for _ in range(draw.randint(1, 3)):
            parts += [draw.choice([self.loop(names, ["i", "j"]), f"work({self.number(names)});"]),
                      '$println(a + " " + b + " " + c + " " + r + " " + t + h + v + w + f);']
        if draw.random() < 0.2:
            parts.append("a = 0; " + endless)
        return ("\n" if self.is_plain else " ").join(parts)


OPTIONS = ["--dump-grid", "grid.txt", "--max-steps", "30000"]


def generate(draw):
    return lay_out(draw, Generator(draw, is_plain=False).program()), OPTIONS
