"""Generates valid STL strategies."""

STOCKS = ['"DEMO"', '"demob"', "%s"]
WINDOWED = ["sma", "ema", "rsi", "atr", "stddev", "highest", "lowest", "roc", "ago"]
OF_ANYTHING = ["ago", "sma", "ema", "rsi", "stddev", "highest", "lowest", "roc", "total", "lwma",
               "zscore", "kama", "smooth"]
FUNCTIONS = """
$function smooth($x, $n) {
  $before = ago(smooth($x, $n), 1);
  if (isnan($before)) return $x;
  return $before + ($x - $before) / $n;
}
$function range_of(%t) { return high(%t) - low(%t); }
$function rises(%t, $n) {
  $count = 0;
  while ($n > 0) { $count = $count + (ago(%t, $n - 1) > ago(%t, $n)); $n = $n - 1; }
  return $count;
}
"""


def market_expression(draw, stocks, variables, depth=0):
    """A number that reads at least one of the stocks."""
    stock, window = draw.choice(stocks), draw.choice(["2", "3", "9", "$w"])
    if depth > 2 or draw.random() < 0.15:
        return draw.choice([f"price({stock})", f"range_of({stock})", f"rises({stock}, 4)",
                            f"ema({stock}, {window})", f"obv({stock})", f"adx({stock}, 3)"])
    left, right = (market_expression(draw, stocks, variables, depth + 1) for _ in range(2))
    plain = draw.choice(variables + ["2", "weekday()"])
    return draw.choice([
        *(f"{name}({left}, {window})" for name in draw.sample(OF_ANYTHING, 5)),
        f"({left} {draw.choice('+-*><')} {right})", f"({left} {draw.choice('+-*>')} {plain})",
        f"({left} > 80 AND {right} > 1)", f"max({left}, {right})", f"since({left} > {right})",
        f"{draw.choice(['max', 'min', 'sum', 'mean'])}([{left}, {plain}, {right}])",
        f"crossover({left}, {right})", f"sma({left} / ({right} - {plain}), {window})"])


class Generator:
    def __init__(self, draw):
        self.draw = draw
        self.callable = []

    def pick(self, *makers):
        return self.draw.choice(makers)()

    def figure(self):
        stock = self.draw.choice(STOCKS)
        window = self.draw.choice(["3", "14", "$w", "$w * 2", "param(\"p\", 5)"])
        return self.pick(
            lambda: f"{self.draw.choice(WINDOWED)}({stock}, {window})",
            lambda: f"{self.draw.choice(WINDOWED)}({stock}, {window})",
            lambda: f"{self.draw.choice(['price', 'open', 'high', 'low', 'position'])}({stock})",
            lambda: f"(delta {window} {stock})",
            lambda: f"wma {self.draw.choice(STOCKS + ['symbols()'])}",
            lambda: f"bollinger({stock}, {window}, 2)",
            lambda: market_expression(self.draw, STOCKS + ['weekly("DEMO")'], ["$w", "$b"], 1))

    def number(self, depth=0):
        draw = self.draw
        if depth > 2 or draw.random() < 0.3:
            return self.pick(self.figure, lambda: draw.choice(["$a", "$b", "$c", "bar()"]),
                             lambda: draw.choice(["0", "1", "2", "0.1", "7.5", "100"]))
        left, right = self.number(depth + 1), self.number(depth + 1)
        operator = draw.choice("+ - * + - * < <= > >= == <> AND OR".split())
        calls = [f"{name}({left})" for name in self.callable + ["abs", "round", "sqrt", "log"]]
        return draw.choice([
            f"({left} {operator} {right})", f"({left} {operator} {right})",
            f"({left} / (1 + abs({right})))", f"NOT {left}", f"-{left}", draw.choice(calls),
            f"{draw.choice(['min', 'max', 'pow'])}({left}, {right})", f"($c = {left})",
            "sum(@l)", "at(@l, len(@l) - 1)", '(%s == "DEMO")'])

    def condition(self):
        test = f"{self.figure()} {self.draw.choice('<>')} {self.figure()}"
        return self.draw.choice([test, f"{test} OR {self.figure()} / {self.figure()} > 1",
                                 f"{test} AND NOT ({self.number(2)} > 90)", self.number()])

    def block(self, depth):
        count = self.draw.randint(1, 4)
        return "{\n" + "\n".join(self.statement(depth + 1) for _ in range(count)) + "\n}"

    def statement(self, depth):
        draw = self.draw
        stock = draw.choice(STOCKS)
        simple = [
            lambda: f"{draw.choice(['$a', '$b', '$c'])} = {self.number()};",
            lambda: f"print {self.number()}, %s, len(@l);",
            lambda: f"@l = append(@l, {self.number()});",
            lambda: f"wait({self.condition()});",
            lambda: f"{draw.choice(['buy', 'sell'])} {draw.randint(0, 300)} {stock};",
            lambda: (f"{draw.choice(['buy', 'sell'])}_{draw.choice(['limit', 'stop'])}"
                     f"(5, {stock}, price({stock}) * {draw.choice([0.98, 1.02])});"),
            lambda: draw.choice([
                f"target({stock}, {draw.choice([0, 0.3, 1, -0.2])});", "deposit(250);",
                'rebalance(top(["DEMO", "DEMOB", "DEMOC"], [$a, $b, 2], 2));',
                f"stop_loss({stock}, 90);", f"trailing_stop({stock}, 0.04);",
                f"take_profit({stock}, 110);"]),
            lambda: draw.choice(["next();", "next(3);", f"cancel({stock});", "$w = $w + 1;"])]
        nested = [
            lambda: f"if ({self.condition()}) {self.block(depth)}",
            lambda: (f"if ({self.number()}) {self.block(depth)} elsif ({self.number()}) "
                     f"{self.block(depth)} else {self.block(depth)}"),
            lambda: f"foreach %s (symbols()) {self.block(depth)}",
            lambda: (f"foreach $c (range(0, 3)) {{ if ({self.condition()}) "
                     f"{draw.choice(['break', 'continue'])}; {self.block(depth)} }}"),
            lambda: f"while ({self.condition()} AND next()) {self.block(depth)}",
            lambda: f"if ({self.number()} > 95) return {self.number()};"]
        return self.pick(*simple, *(nested if depth < 3 else []))

    def idle_loop(self):
        """A bar-by-bar loop that mostly does nothing, as a scan may skip."""
        draw = self.draw
        stock, lines = draw.choice(STOCKS), []
        for _ in range(draw.randint(1, 4)):
            near = f"price({stock}) {draw.choice('<>')} sma({stock}, {draw.randint(2, 40)})"
            state = draw.choice([f"position({stock}) == 0", f"position({stock}) > 0", "$a > 1",
                                 f"price({stock}) / entry_price({stock}) > 1.02", '%s == "DEMO"',
                                 f"9 / floor(rsi({stock}, 9) / 15) > 3", f"price({stock}) > $b"])
            action = draw.choice([
                f"buy 5 {stock}; trailing_stop({stock}, 0.03);", f"target({stock}, 0);",
                f"buy_limit(5, {stock}, price({stock}) * 0.95);", "$a = 3 - $a;", "$a = 2;",
                f"$b = max($b, high({stock}));", "$b = 0;", "continue;", "print bar(), $a, $b;",
                "if ($b > 110) break;"])
            lines.append(f"if ({state} AND {near}) {{ {action} }}")
        body = draw.choice(["\n", "\nelse "]).join(lines)
        return draw.choice([f"while (next()) {{ {body} }}", f"while (1) {{ next(); {body} }}",
                            f"while ($a < 9 AND next()) {{ {body} }}"]) + "\nprint $a, $b;"

    def program(self, is_idle):
        parts = ['$a = 1; $b = 2; $c = 3; $w = 4; %s = "DEMOC"; @l = [1];', FUNCTIONS]
        for name in ["f", "g"][:self.draw.randint(0, 2)]:
            parts.append(f"$function {name}($a) {self.block(1)}")
            self.callable.append(name)
        parts.append(self.idle_loop() if is_idle else f"while (next()) {self.block(0)}")
        return "\n".join(parts) + "\n"


def generate(draw):
    options = ["--data", "{prices}", "--max-steps", "3000", "--from", "2020-03-01", "--to",
               "2021-01-01", "--json", "r.json", "--trades", "t.csv", "--equity", "e.csv"]
    options += draw.choice([[], ["--fill", "close"], ["--allow-short", "--commission", "0.1%"]])
    is_idle = draw.random() < 0.3
    # A step limit turns the skipping of laps off.
    if is_idle:
        del options[2:4]
    return Generator(draw).program(is_idle), options
