"""Generates small STL state machines: loops that move the clock, and seldom do anything."""
from generate_stl import FUNCTIONS, market_expression

NAMES = ['"DEMO"', '"DEMOB"', '"DEMOC"']
WINDOWED = ["sma", "ema", "rsi", "atr", "stddev", "highest", "lowest", "roc", "ago", "total",
            "lwma", "dema", "tema", "kama", "slope", "zscore", "adx", "plus_di", "minus_di",
            "stochastic", "williams", "cci", "mfi"]
HELPERS = {
    "turn": """$function turn($d, %p, %q, %r, %u, %v) {
  if ($d == 0) return price(%p);
  return turn($d - 1, %q, %r, %u, %v, %p);
}""",
    "streak": """$function streak(%t) {
  if (price(%t) > ago(%t, 1)) return ago(streak(%t), 1) + 1;
  return 0;
}""",
    "basket": """$function basket(@names, $last) {
  if ($last < 0) return 0;
  return price(at(@names, $last)) + basket(@names, $last - 1);
}""",
    "stretch": """$function stretch($x, $n) {
  return 100 * ($x / sma($x, $n) - 1);
}""",
    "remember": "$function remember($value) { $c = $value; return $b; }",
    "halve": "$function halve($n) { if (NOT ($n > 1)) return 0; return 1 + halve($n / 2); }",
    "is_safe brittle": """$function is_safe(%t) { return mod(floor(price(%t) * 7), 5) > 0; }
$function brittle(%t) {
  return price(%t) + at([0, 1, -1, 2], mod(floor(price(%t) * 7), 5) - 1 + 9 * NOT is_safe(%t));
}""",
    "smooth range_of rises": FUNCTIONS}


class Generator:
    def __init__(self, draw):
        self.draw, self.pick = draw, lambda *choices: draw.choice(choices)
        self.stocks = self.pick(["%s"], ["%s"], ['"DEMO"'], ["%s", '"DEMOB"'], ["%s"] + NAMES)

    def stock(self):
        return self.draw.choice(self.stocks)

    def variable(self):
        return self.pick("$a", "$b", "$c")

    def line(self):
        """A market expression."""
        stock, other, n = self.stock(), self.pick(*NAMES), self.pick(3, 5, 8, 13, "$w")
        return self.pick(
            *[f"{self.pick(*WINDOWED)}({stock}, {n})" for _ in range(3)],
            f"{self.pick('price', 'open', 'low', 'true_range', 'obv', 'vwap')}({stock})",
            self.pick(f"sar({stock}, 0.02, 0.2)", f"macd({stock}, 3, 8)", f"streak({stock})",
                      f"correlation({stock}, {other}, {n})", f"stretch(high({stock}), {n})",
                      f"sma({self.pick('weekly', 'monthly', 'daily')}({stock}), 2)"),
            self.pick(f'sma(turn(4, {", ".join([stock] * 4)}, {other}), 3)',
                      f"ago(basket([{stock}, {other}], 1), 2)",
                      f"sma(price({stock}) / price({other}), {n})"),
            f"ago({self.pick(*WINDOWED[:7])}({other}, 3) - price({stock}), 1)",
            market_expression(self.draw, self.stocks, ["$w"], 2))

    def dated(self):
        sides = ["date()", f'"2020-0{self.pick(2, 3, 5)}{self.pick("-09", "-16", "-31", "")}"']
        self.draw.shuffle(sides)
        return f" {self.pick('==', '==', '<>', '<', '<=', '>', '>=')} ".join(sides)

    def rarely(self):
        stock, line = self.stock(), self.line()
        cross = self.pick("crossover", "crossunder")
        event = self.pick(
            f"{cross}(sma({stock}, 3), sma({stock}, {self.pick(8, 13, 21)}))",
            f"{cross}({line}, sma({line}, 9))", f"{line} > ago(highest({line}, 12), 1)",
            self.pick(f"price({stock}) > bollinger({stock}, 10, 1.5)",
                      f"{cross}(rsi({stock}, 4), {self.pick(40, self.variable())})",
                      f"{cross}(roc({stock}, 3), roc({self.stock()}, 5))"),
            f"rsi({stock}, 5) < 25",
            self.pick("new_month()", "new_week() AND day() < 15", "day() == 12", "hour() == 13",
                      self.dated()))
        state = self.pick(
            f"position({stock}) == 0", f"position({stock}) <> 0", f"{self.variable()} > 1",
            f"price({stock}) > {self.variable()}", f"price({stock}) < entry_price({stock})",
            f"bars_held({stock}) > 3", "cash() > 1000", '%s == "DEMO"',
            f"9 / floor(rsi({stock}, 4) / 6) > 1")
        return self.pick(event, event, event, f"{state} AND {event}", f"{event} AND {state}")

    def carry(self):
        """Sets a variable at every iteration."""
        stock, name = self.stock(), self.variable()
        return f"{name} = " + self.pick(
            f"low({stock})", self.line(), f"price({stock}) > sma({stock}, 15)",
            f"max({name}, high({stock}))", f"floor(price({stock}) / 8)", "month()",
            f"{self.pick('max', 'min', 'mean')}([{name}, low({stock}), {self.line()}])",
            self.variable(), self.variable(), f"{name} + 1", f"position({stock})", "0",
            f"-0 * (price({stock}) - sma({stock}, 20))") + ";"

    def order(self):
        stock, side = self.stock(), self.pick("buy", "sell")

        def near():
            return f"price({stock}) * {self.pick(0.97, 0.985, 0.995, 1.005, 1.015, 1.03)}"

        entry = self.pick(
            f"{side} {self.pick(10, 100, 700)} {stock};",
            f"{side} 2 * abs(position({stock})) {stock};", f"cancel({stock});",
            *[f"{side}_{kind}({self.pick(20, 200, 600)}, {stock}, {near()});"
              for kind in ("limit", "stop")],
            *[f"target({stock}, {self.pick(0, 0.4, 1, 1.6, -0.3, -1)});"] * 2,
            f"rebalance([{self.pick(*NAMES)}]);", "rebalance(symbols(), [0.9, -0.3, 0.4]);",
            f"deposit({self.pick(5000, -300)});")
        exits = [f"stop_loss({stock}, {near()});", f"take_profit({stock}, {near()});",
                 f"trailing_stop({stock}, 0.02);", f"stop_loss({stock}, {self.variable()});"]
        return " ".join([entry] + self.draw.sample(exits, self.pick(0, 0, 1, 2)))

    def action(self, jumps):
        name = self.variable()
        return self.pick(
            *[f"print today(), {name};"] * 3, self.order(), self.order(), self.carry(),
            f"print today(), {self.line()};", f"{name} = 3 - {name};", "$w = $w + 1;",
            f"%s = {self.pick(*NAMES)};", f"@l = append(@l, {name});",
            f"print today(), remember({name}), halve({name});", *jumps,
            self.pick("next(2);", f"wait({self.rarely()});"))

    def stretch(self, jumps):
        lines = [self.carry() for _ in range(self.pick(0, 0, 0, 1, 1, 2))]
        if self.draw.random() < 0.15:
            lines.append(f'plot("line", {self.line()});')
        for _ in range(self.pick(0, 1, 1, 2)):
            actions = " ".join(self.action(jumps) for _ in range(self.pick(1, 1, 2)))
            lines.append(f"if ({self.rarely()}) {{ {actions} }}" + self.pick(
                *[""] * 8, f" elsif ({self.rarely()}) {self.carry()}", f" else {self.carry()}"))
        self.draw.shuffle(lines)
        return "".join(f"  {line}\n" for line in lines)

    def loop(self):
        # Before the clock has moved, `continue` would repeat the iteration for ever.
        before, after = self.stretch(["break;"]), self.stretch(["break;", "continue;"])
        goes_on = f"NOT ({self.rarely()} AND day() > 15)"
        return self.pick(
            f"while (next()) {{\n{before}{after}}}",
            f"while (1) {{\n  next();\n{before}{after}}}",
            f"while ({self.pick(1, goes_on)}) {{\n{before}  next();\n{after}}}",
            f"while ({self.pick(1, goes_on)}) {{\n{before}  next();\n{after}}}",
            f"while ({self.pick(1, goes_on)}) {{\n{before}{self.stretch([])}  next();\n}}",
            f"while ({goes_on} AND next()) {{\n{before}{after}}}",
            f"while (next() AND {goes_on}) {{\n{before}{after}}}",
            f"while (NOT ({self.rarely()} OR NOT next())) {{\n{before}{after}}}",
            f"while (next()) {{\n  wait({self.rarely()});\n  {self.action([])}\n{after}}}")

    def sleeper(self):
        """A loop with nothing in it that would keep its iterations from being skipped."""
        # Only the loop reads $mark, so nothing after it keeps the variable alive.
        stock, name = self.stock(), self.pick("$mark", "$mark", self.variable())
        event = self.pick(f"crossover(sma({stock}, 3), sma({stock}, 8))", "new_month()",
                          f"rsi({stock}, 5) < 25", f"price({stock}) >= highest({stock}, 15)")
        carry = f"{name} = " + self.pick(
            f"low({stock})", f"sma({stock}, 4)", f"price({stock}) > sma({stock}, 15)", "month()",
            f"floor(price({stock}) / 8)") + ";"
        use = self.pick(f"print today(), {name};",
                        f"{{ target({stock}, 1); stop_loss({stock}, {name}); print {name}; }}")
        # It fails at a bar at which nothing else happens.
        risk = f"if (9 / (day() + 100 * month() - {self.pick(317, 422, 513)}) < -99) print 0;"
        mode = self.pick("%s", '"out"')
        goes_on = self.pick("month() < 5", "day() + month() < 35", f"NOT ({event})")
        return "$mark = 50;\n" + self.pick(
            *[f"while (1) {{\n  {carry}\n  next();\n  if ({event}) {use}\n}}"] * 2,
            f"while (next()) {{\n  if ({event}) {use}\n  {carry}\n}}",
            f"while (next()) {{\n  if (new_week()) {name} = day();\n  if ({event}) {use}\n}}",
            f"while (next()) {{\n  {risk}\n  if ({event}) {use}\n}}",
            f"while ({goes_on} AND next()) {{\n  if (new_quarter()) {use}\n}}",
            f'while (next()) {{\n  plot("line", 9 / (day() - {self.pick(17, 40)}));\n'
            f"  if ({self.dated()} AND {event}) {use}\n}}",
            *[f'%mode = "out";\nwhile (next()) {{\n'
              f'  if (%mode == "out" AND {event}) {{ %mode = "in"; {self.pick("", use)} }}\n'
              f'  {self.pick("if", "elsif")} (%mode <> "out" AND new_week()) '
              f'{{ %mode = {mode}; {use} }}\n}}'] * 2)

    def trader(self):
        """Gives orders so often that they meet each other."""
        lines = [f"  if (mod(bar(), {self.pick(2, 3, 5, 7)}) == {self.pick(0, 1)}) "
                 f"{{ {self.order()} }}\n" for _ in range(self.pick(2, 3, 4))]
        return f"$a = 90;\nwhile (next()) {{\n{''.join(lines)}}}"

    def screen(self):
        """Reads series of each stock in turn, with a window that changes now and then."""
        self.stocks = ["%s"]
        names = self.pick("symbols()", '["DEMOB", "demo", "DEMO"]')
        return (f"while (next({self.pick(1, 1, 3, 17)})) {{\n  if (new_month()) $w = 7 - $w;\n"
                f"  foreach %s ({names}) print today(), {self.line()}, {self.line()};\n}}")

    def failing(self):
        """Equal formulas, of which one fails sooner or later."""
        stock, name = self.stock(), self.pick("sma", "kama", "stretch", "zscore")
        uses = [f"  print today(), {name}(price({stock}) * at(@l, {index}), {window});\n"
                for index, window in [("$a", "$b"), self.pick(("$c", "$b"), ("$a", "$w"))]]
        return (f"$a = 0; $b = 3; $c = 0;\nwhile (next(7)) {{\n{''.join(uses)}"
                "  if (bar() > 30) { $c = 5; $w = -1; }\n}")

    @staticmethod
    def as_argument(line):
        """The reference lacks the manual's exception for an `ago` that is a whole argument."""
        return f"1 * {line}" if line.startswith("ago(") else line

    def over_failures(self, stock, depth):
        """A market expression over a formula that fails at one bar in five."""
        if depth == 0:
            return f"brittle({stock})"
        inner, n = self.as_argument(self.over_failures(stock, depth - 1)), self.pick(1, 2, 3)
        return self.pick(*[f"ago({inner}, {n})"] * 3, f"{self.pick(*WINDOWED[:2])}({inner}, {n})",
                         f"{self.pick('highest', 'lowest', 'total')}({inner}, {n})",
                         f"(price({stock}) + since({inner} > price({stock})) - 1)",
                         f"({inner} + {self.pick(-0.5, 0.5)})")

    def stumbler(self):
        """Reads a formula only where it works, so its failures lie in the past."""
        stock = self.stock()

        def test():
            line = self.over_failures(stock, self.pick(0, 1, 1, 2))
            other = self.pick(f"price({stock})", f"sma({stock}, 3)", self.over_failures(stock, 1))
            return self.pick(
                *[f"{self.pick('crossover', 'crossunder')}({line}, {other})"] * 3,
                f"crossover(since({line} > {other}), 1.5)", f"ago({line} > {other}, 1)",
                f"{line} > ago({self.as_argument(other)}, 1)")

        use = self.pick(f"print today(), {test()}, {test()}, {test()};",
                        f"if ({test()}) print today(); elsif ({test()}) {{ {self.order()} }}")
        guarded = f"if (is_safe({stock})) {{ {use} }}"
        if stock == "%s":
            guarded = self.pick(guarded, f"foreach %s (symbols()) {guarded}")
        return f"while (next()) {{\n  {guarded}\n}}"

    def program(self, more=""):
        """`more` is code that the caller adds, and that may need helpers."""
        report = "print today(), $a, $b, $c, %s, len(@l), equity();"
        machine = self.pick(*[self.loop] * 12, *[self.sleeper] * 5, *[self.trader] * 5,
                            *[self.screen] * 3, *[self.stumbler] * 3, self.failing)()
        body = self.pick(f"{machine}\n{report}", f"{machine}\n{report}\n{self.loop()}",
                         f"while (next()) {{\n{machine}\n{report}\n}}",
                         f"$function trade($a, $b, %s) {{\n{machine}\n{report}\n}}\n"
                         f"trade(1, 2, {self.pick(*NAMES)});")
        helpers = [text for names, text in HELPERS.items()
                   if any(f"{name}(" in body + more for name in names.split())]
        return "\n".join([f"$a = 1; $b = 2; $c = 3; $w = 4; %s = {self.pick(*NAMES)}; @l = [1];",
                          *helpers, body, ""])


def draw_terms(draw):
    terms = [["--allow-short"]] * 4 + [
        ["--fill", "close"], ["--fractional"], ["--commission", "0.1%"], ["--slippage", "0.05%"],
        ["--commission-fixed", "2"], ["--leverage", "1.5", "--interest", "6%"],
        ["--borrow-fee", "2%"], ["--from", "2020-02-03"], ["--to", "2020-06-10"]]
    return [word for words in draw.sample(terms, draw.randint(0, 5)) for word in words]


def generate(draw):
    options = ["--data", "{prices}", "--json", "r.json", "--trades", "t.csv"]
    return Generator(draw).program(), options + draw_terms(draw)
