"""Generates STL strategies with inner loops over `ago` that are too long to unroll."""


class Generator:
    def __init__(self, draw):
        self.draw, self.pick = draw, lambda *choices: draw.choice(choices)
        self.needs_crowd = draw.random() < 0.35
        self.stock = "%s" if self.needs_crowd else self.pick('"DEMO"', '"DEMOC"')
        self.functions = []

    def seldom(self, rare, usual):
        return rare if self.draw.random() < 0.06 else usual

    def series(self):
        stock = self.seldom(self.pick('"DEMOB"', f"weekly({self.stock})"), self.stock)
        return self.seldom(
            f"1 / floor(rsi({stock}, 3) / 4)",
            self.pick(stock, stock, f"high({stock})", f"sma({stock}, 3)", f"ema({stock}, $w)",
                      f"(high({stock}) + low({stock})) / 2"))

    def past(self):
        distance = self.seldom(
            self.pick("$k - 2", "$k / 2", "$k * 1000", "floor($x)", "$lag"),
            self.pick("$k", "$k", "$k + 1", "2 * $k", "$n + 1 - $k", "mod($k, 3)"))
        return f"ago({self.series()}, {distance})"

    def now(self):
        return self.pick(f"price({self.stock})", f"low({self.stock})", "$p", "$p", "$m", "100",
                         self.seldom("$lag", "$p * 1.01"))

    def test(self):
        test = f"{self.past()} {self.pick('<', '>', '>=')} {self.pick(self.past(), self.now())}"
        return self.pick(test, test, f"NOT ({test})", f"{test} AND $k > 2", f"$k < 2 OR {test}",
                         f"$k > 2 AND ago({self.stock}, $k - 3) > $p")

    def statement(self):
        divisor = self.seldom(f"floor({self.past()} / 95)", "($k + 1)")
        return self.pick(
            f"$x = $x + {self.past()};", f"$x = $x + ({self.test()});",
            f"if ({self.test()}) $x = $x + 1; else $y = $y - $k;",
            f"$x = max($x, {self.past()});", f"$x = 0.9 * $x + {self.past()} / 7;",
            f"$d = {self.past()} - {self.now()}; $y = $y + $d * $d;", "$y = $y + $k;",
            f"$y = $y + {self.now()} / {divisor};",
            f"if ({self.past()} > 99) $y = $y + 1 / ($k - {self.seldom(3, -1)});",
            f"$y = $y + mod({self.pick('-', '')}{self.past()}, {self.pick(7, 7, 0.3, -2)});")

    def loop(self):
        body = " ".join(self.statement() for _ in range(self.pick(1, 1, 2, 3)))
        jump = f"if ({self.test()}) {self.pick('break', 'continue')};"
        leave = self.pick("break;", "$k = $k + 5; break;", f"if ({self.test()}) break;",
                          "$k = $k + 1;")
        self.functions.append(
            f"$function seek{len(self.functions)}(%s, $n, $p, $m) {{ foreach $k (range(0, $n)) "
            f"if (ago(%s, $k) > {self.pick('$p * 1.02', 'sma(%s, 4)')}) return $k; return -1; }}")
        return self.pick(
            f"foreach $k (range(0, $n)) {{ {body} }}",
            f"foreach $k (range(1, {self.pick('$n + 1', 30, '$n / 2')})) {{ {body} }}",
            f"foreach $k (range(0, $n)) {{ {self.pick(jump + body, body + jump)} }}",
            f"$k = 0; while ($k < $n) {{ {body} if ({self.test()}) {{ {leave} }} $k = $k + 1; }} "
            "$y = $y + $k;",
            f"$k = $n; while ($k >= 0) {{ {body} $k = $k - {self.pick(1, 2)}; }}",
            f"$k = 0; while ($k < $n AND ({self.test()})) {{ {body} $k = $k + 1; }} $y = $y + $k;",
            f"$k = 0; while ({self.past()} > {self.past()} AND $k < 1500) $k = $k + 1; $x = $k;",
            f"$y = seek{len(self.functions) - 1}({self.stock}, $n, $p, $m);")

    def program(self):
        stock, again = self.stock, "$m = $x / ($n + 1); $x = 0; " + self.loop()
        guard = self.pick(f"if ($p > sma({stock}, 4))", f"if (position({stock}) == 0)",
                          *["if (1)"] * 4)
        level = self.pick(100, f"max($p, sma({stock}, 5))",
                          f"$p + (rsi({stock}, 4) > 50 AND $p > 99)")
        work = (f"$p = price({stock}); $m = {level}; $x = {self.pick(0, 0, '$p')}; "
                f"{self.seldom('', '$y = 0;')} {self.seldom('next();', '')}\n"
                f"  {guard} {{ {self.loop()} }}\n  {self.pick('', '', again)}\n  ")
        holds = self.pick("mod(floor($x + $y), 5) < 2", "floor($x) > floor($y)", "$x > 2.5",
                          "mod(floor($y), 2) == 1")
        work += self.pick(
            "print $x, $y;", f"target({stock}, 0.07 * ({holds}));",
            f"if (position({stock}) == 0 AND {holds}) buy 1 {stock};\n"
            f"  elsif (position({stock}) > 0 AND rsi({stock}, 3) > 70) sell 1 {stock};",
            f"if ({holds} AND rsi({stock}, 3) < 25) print bar(), $x, $y;")
        if self.needs_crowd:
            work = f"foreach %s (symbols()) {{ {work} }}"
        length = self.seldom(self.pick(0, 1, 2.5), self.pick("$w", "$w + 3", "2 * $w + 1"))
        return "\n".join([f'$w = param("w", 4); $n = {length}; $lag = 0; $y = 0;', *self.functions,
                          f"next({self.pick(0, 0, 30)});", "while (next()) {",
                          f"  {self.seldom('$lag = mod($lag + 1, 3);', '')}{work}", "}\n"])
