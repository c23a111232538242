"""Generates STL routines: strategies that do the same at every bar, or for every stock."""
WINDOWED = ["sma", "ema", "rsi", "stddev", "highest", "lowest", "roc", "ago", "zscore"]


class Generator:
    def __init__(self, draw):
        self.draw, self.pick = draw, lambda *choices: draw.choice(choices)
        self.needs_crowd = draw.random() < 0.55

    def line(self, stock):
        return self.pick(*[f"{self.pick(*WINDOWED)}({stock}, {self.pick(2, 3, 5, '$w')})"] * 8,
                         f"(wma {stock})", f"cci({stock}, {self.pick(5, 19, '$w * 5')})",
                         f"roc({stock}, $v) / stddev(roc({stock}, 1), $w)",
                         f"correlation(price({stock}), high({stock}), {self.pick(4, 7)})")

    def state(self, stock):
        """It holds for many bars in a row."""
        return self.pick(f"sma({stock}, 3) > sma({stock}, {self.pick(8, 21)})",
                         f"price({stock}) > ema({stock}, 12)", f"roc({stock}, 9) < 0.5")

    def crossing(self, stock):
        lines = self.pick(*[f"sma({stock}, 2), sma({stock}, 9)"] * 3, f"rsi({stock}, $w), 50",
                          f"ema({stock}, $w), sma({stock}, $v)", f"$v * 6, rsi({stock}, 5)",
                          f"floor(price({stock}) / 4), floor(sma({stock}, 6) / 4)",
                          f"price({stock}), sma(weekly({stock}), 2)",
                          f'roc({stock}, 5), roc("DEMOB", 5)')
        return f"{self.pick('crossover', 'crossunder')}({lines})"

    def event(self, stock):
        return self.pick(
            *[self.crossing(stock)] * 2, f"rsi({stock}, 3) < 12",
            f"price({stock}) > ago(highest(high({stock}), 9), 1)",
            f"{self.state(stock)} AND rsi({stock}, 2) < $w * 3",
            f"1 / floor(rsi({stock}, 6) / {self.pick(1, 9)}) > 0.3")

    def aims(self):
        stock = self.pick('"DEMO"', '"DEMO"', '"DEMOC"')
        weight, state = self.pick(1, 1, 0.5, -1, -0.2, 1.4, 0.002), self.state(stock)
        return self.pick(
            f"target({stock}, {weight} * ({state}));",
            f"if ({state}) target({stock}, {weight}); else target({stock}, 0);",
            f"if ({state}) target({stock}, {weight}); if ({self.event(stock)}) target({stock}, 0);",
            f'if ({state}) rebalance([{stock}]); else rebalance(["DEMOB"]);',
            f'if ({state}) rebalance([{stock}], [{weight}]); else rebalance([]);',
            f'rebalance([{stock}, "DEMOB"], [{weight}, 0.1 * ({state})]);',
            f"target({stock}, {weight}); if ({state}) rebalance([{self.pick('', stock)}]);",
            f"target({stock}, 0); if ({state}) target({stock}, {weight});",
            f'target({stock}, {state}); target("DEMOB", {self.pick(0, 0.01)});')

    def weights(self):
        """They change at every bar."""
        stock = self.pick('"DEMO"', '"DEMO"', '"DEMOC"')
        scale, state = self.pick(1, 1, 1, -1, 1.6, 9, -30), self.state(stock)
        weight = f"{scale} * " + self.pick(
            f"rsi({stock}, 5) / 100", f"min(1, 0.5 / stddev(roc({stock}, 1), 6))",
            f"rsi({stock}, 9) / 100 * ({state})", f"(rsi({stock}, 7) / 100 - 0.3)",
            f"0.3 / floor(rsi({stock}, 4) / 9)")
        return self.pick(
            *[f"target({stock}, {weight});"] * 2,
            f"if ({state}) target({stock}, {weight}); else target({stock}, {scale * 0.2});",
            f"target({stock}, sqrt(rsi({stock}, 3) - 4)); target({stock}, {weight});",
            f"target({stock}, {weight}); if ({self.event(stock)}) print today(), cash();",
            f"if ({self.event(stock)}) $p = day(); target({stock}, {weight} / (1 + $p));",
            f"target({stock}, {weight} * (position({stock}) < 500));",
            f'if ({state}) target({stock}, {weight}); else target("DEMOB", 0);')

    def orders(self):
        """They go to the market at most bars."""
        stock = self.pick('"DEMO"', '"DEMOB"', '"DEMOC"')
        state, units = self.state(stock), self.pick(3, 40, 2.5, 900, "day() - 1")
        return self.pick(
            f"if ({state}) buy {units} {stock}; else sell {units} {stock};",
            f"if ({state}) buy {units} {stock}; elsif (position({stock}) > 0) sell 2 {stock};",
            f'buy {units} {stock}; if ({state}) sell 5 "DEMO";',
            f"buy 2 {stock}; if ({state}) {self.pick('cancel(%s)', 'target(%s, 0.3)') % stock};")

    def levels(self):
        stock = self.pick('"DEMO"', '"DEMOB"')
        below, above = (f"price({stock}) * {self.pick(*factors)}"
                        for factors in ((0.96, 0.98, 0.99), (1.01, 1.02, 1.04)))
        exits = ["", f"take_profit({stock}, {above});", f"stop_loss_from_entry({stock}, 0.05);",
                 f"trailing_stop({stock}, 0.04);", f"sell_stop(70, {stock}, {below});"]
        return self.pick(
            f"cancel({stock}); if (position({stock}) == 0) buy_limit(50, {stock}, {below}); "
            f"else sell_limit(50, {stock}, {above});",
            f"if ({self.event(stock)}) {self.pick('next(2);', 'continue;', 'print cash();')} "
            f"cancel({stock}); buy_limit(5, {stock}, {below});",
            f"cancel({stock}); buy_stop(5, {stock}, {above}); sell_stop(5, {stock}, {below});",
            f"if (position({stock}) == 0 AND {self.event(stock)}) buy 40 {stock}; "
            f"if (position({stock}) > 0) {{ stop_loss({stock}, {below}); "
            f"if ({self.state(stock)}) take_profit({stock}, {above}); }}",
            f"if (position({stock}) <> 0) {self.pick('stop_loss', 'take_profit')}({stock}, "
            f"{self.pick(below, above)}); elsif ({self.event(stock)}) {{ "
            f"{self.pick('buy', 'buy', 'sell')} 40 {stock}; {self.pick(*exits)} }}",
            f"if (position({stock}) {self.pick('== 0', '< 100')}) cancel({stock}); "
            f"if ({self.state(stock)}) buy_limit({self.pick(20, 'day() - 1')}, {stock}, {below}); "
            f"if (position({stock}) > 0) {{ take_profit({stock}, {above}); {self.pick(*exits)} }}",
            f"if ({self.event(stock)}) sell 10 {stock}; else {{ cancel({stock}); "
            f"buy_stop(30, {stock}, {above}); stop_loss({stock}, {below}); }}")

    def count(self):
        last = self.pick(1, 3, 4)
        test = self.pick('ago("DEMO", $k) > sma("DEMO", 6)', 'sma("DEMOB", $k + 1) > 100')
        steps = self.pick(*[f"range(0, {last})"] * 3, "[0, 2, 5]")
        body = self.pick(*[f"$up = $up + ({test});"] * 2,
                         f"{{ if (NOT ({test})) break; $up = $up + 1; }}",
                         f"{{ $up = $up + 1; if ({test}) continue; if ($k > 0) break; }}")
        return (f"$up = 0; foreach $k ({steps}) {body} "
                f"if ($up == {self.pick(last, 2)} AND new_week()) print today(), $k;")

    def timer(self):
        """It counts bars, and shows the count."""
        stock = self.pick('"DEMO"', '"DEMOB"', '"DEMOC"')
        event, state, bars = self.event(stock), self.state(stock), self.pick(3, 11, 26, "$w")
        step = self.pick(1, 1, 1, 0.5, 0.1, 3)
        enter = self.pick(f"target({stock}, 0.8);", f"buy 30 {stock};")
        leave = f"{{ target({stock}, 0); print today(), $n; $n = {self.pick(0, 0, '-0', -4)}; }}"
        return self.pick(
            f"if (position({stock}) > 0) {{ $n = $n + {step}; if ($n >= {bars}) {leave} }} "
            f"elsif ({event}) {enter}",
            f"if ($n > 0) $n = $n - {step}; "
            f"elsif ({event}) {{ print today(), $n; $n = {bars}; {enter} }}",
            f"if ({state}) $n = $n + {step}; else $n = {self.pick(0, '$n - 1', '$n * 0.5')}; "
            f"if ($n == {bars} OR new_month()) print today(), $n;",
            f"$n = $n + {step}; if ({event}) {{ print $n, $p; $p = $n; }}",
            f"$n = $n + 1; target({stock}, {self.pick(1, 0.5)} * (mod($n, 40) > {bars}));",
            f"$n = $n + 1; cancel({stock}); if ($n > {bars}) "
            f"buy_limit(5, {stock}, price({stock}) * (0.9 + $n / 900)); if ({event}) {leave}",
            f"if (bars_held({stock}) >= {bars}) {leave} "
            f"if (position({stock}) == 0 AND {event}) {enter}",
            f"if ($n == 0 AND {event}) {{ $n = bar(); {enter} }} "
            f"elsif ($n <> 0 AND bar() - $n >= {bars}) {leave}")

    def bar(self):
        extra = self.pick("", "", "", "deposit(700);", 'buy 3 "DEMO";', 'cancel("DEMO");',
                          'trailing_stop("DEMO", 0.03);', "print equity();")
        parts = [self.pick(*[self.aims] * 3, *[self.weights, self.levels, self.timer] * 2,
                           self.count, self.orders)()
                 for _ in range(self.pick(1, 1, 1, 2))]
        parts += [f"if (day() == {self.pick(7, 20)}) {extra}"] * bool(extra)
        self.draw.shuffle(parts)
        return "\n  ".join(parts)

    def leaves(self):
        """It reads how a position was entered."""
        return self.pick("bars_held(%s) >= $v", "position(%s) > 0 AND bars_held(%s) == 12",
                         "price(%s) < entry_price(%s) * 0.96",
                         "abs(price(%s) / entry_price(%s) - 1) > 0.3 / bars_held(%s)")

    def condition(self):
        """It holds for many stocks, and some of it for all or none."""
        state = self.state("%s")
        return self.pick(
            *[state] * 3, f"listed(%s) AND {state}", f"""{self.state('"DEMOC"')} AND {state}""",
            f"""roc(%s, 4) > roc({self.pick('"DEMO"', '"S3"')}, 4)""", f"{state} AND $w > 3",
            f"position(%s) {self.pick('== 0', '> 0')} AND {state}", self.event("%s"),
            f"""sma(1 / floor(rsi("DEMOB", 5) / 19), 2) < 0.7 AND {state}""",
            f"NOT contains(@before, %s) AND {state}",
            f"""contains({self.pick("@before", '["S3", "demo", "DEMOB"]')}, %s) OR {state}""")

    def noted(self):
        """An effect for many stocks, which a sift may put off."""
        holds, other, line = self.condition(), self.condition(), self.line("%s")
        weight = self.pick(
            0.01, 0.015, -0.01, "1 / len(symbols())", "rsi(%s, 5) / 6000", "0.001 * $w",
            "0.02 / floor(rsi(%s, 4) / 5)", f"0.015 * ({other})", "roc(%s, 3) / 300")
        return self.pick(
            *[f"target(%s, {weight});"] * 2, f"if ({holds}) target(%s, {weight});",
            *[f"if ({holds}) target(%s, {weight}); else target(%s, {self.pick(0, 0.004)});"] * 2,
            f"if ({holds}) target(%s, 0.01); if ({other}) target(%s, {weight});",
            f"target(%s, {weight}); if (position(%s) > 30 AND {self.event('%s')}) print %s;",
            f"if ({holds}) target(%s, {weight}); elsif ({self.event('%s')}) buy 2 %s;",
            f'if ({holds}) target(%s, {weight}); if ({self.event("%s")}) target("DEMO", 0.03);',
            *[f"if ({holds}) {{ @names = append(@names, %s); @x = append(@x, {line}); }}"] * 2,
            f"if ({holds}) @names = append(@names, %s);",
            f"if ({holds}) @x = append(@x, {line}); else @x = append(@x, {self.pick(-1, '%s')});",
            f"if ({holds}) @x = append(@x, 1 / floor(rsi(%s, 4) / 7));",
            f"if ({holds} AND len(@names) < 3) @names = append(@names, %s);",
            f"if ({holds}) $total = $total + {line}; elsif ({other}) $total = $total + 1;")

    def stocks(self):
        event, other, line = self.event("%s"), self.event("%s"), self.line("%s")
        value = self.pick(line, f"{line} - {self.line('%s')}", f"price(%s) / ({line} + 0.5)",
                          f"({self.state('%s')})")
        body = self.pick(
            f"if ({event}) target(%s, 0.05); if ({other}) target(%s, 0);",
            f"if (position(%s) == 0 AND {event}) buy 9 %s; "
            f"elsif (position(%s) > 0 AND {other}) sell 9 %s;",
            *[f"if ({self.pick('position(%s) == 0', 'position(%s) < 20')} AND {event}) buy 9 %s; "
              f"elsif ({self.leaves()}) {{ print %s, bars_held(%s), entry_price(%s); "
              f"{self.pick('target(%s, 0);', 'sell min(5, position(%s)) %s;')} }}"] * 3,
            f"$p = {value}; if ({event}) print today(), %s, $p;",
            f"if ({event}) $total = $total + 1;", f"if ({event}) $p = {value};",
            f"if ({event}) $total = $total + {value}; elsif ({other}) $total = $total - $w;",
            f"if ({self.state('%s')}) {{ $total = $total - {line}; $p = $p + 1; }}",
            f"if ({event}) {{ $total = $total + 1; {self.pick('buy 1 %s;', '$p = $total;')} }}",
            f"@x = append(@x, -{line});",
            f"if ({line} > $p) {{ $p = {line}; %best = %s; }}",
            f"$total = $total + {value};", f"@x = append(@x, {value});",
            f"@x = append(@x, {value}); $total = $total + {line}; if ({event}) print %s;",
            f"$total = $total + {value}; if ({event}) print $total;",
            " ".join(f"if (roc(%s, {bars}) > {bars + 2}) buy {bars} %s;" for bars in range(1, 18)),
            f"if ({event}) {{ print %s; break; }}")
        if self.draw.random() < 0.5:
            body = "\n    ".join(self.noted() for _ in range(self.pick(1, 1, 2)))
        start = self.pick(*["@x = [];"] * 9, "@x = [1];", '@x = ["A"];')
        has_scores = '"A"' not in start and "append(@x, %s)" not in body
        report = self.pick(
            *["print today(), $total, $p, %s, %best, @x, @names;"] * 2,
            *["if (len(@x) == len(symbols())) rebalance(top(symbols(), @x, 2)); print $total, $p;",
              "if (len(@x) > 0 AND len(@x) == len(@names)) rebalance(top(@names, @x, 2));"]
            * has_scores)
        return (f"{start} @before = @names; @names = []; $total = 0;\n"
                f"  foreach %s (symbols()) {{ {body} }}\n  {report}")

    def program(self):
        body = self.stocks() if self.needs_crowd else self.bar()
        if self.draw.random() < 0.3:
            body += f"""\n  plot("line", {self.line('"DEMO"')});"""
        # A parameter, unlike a constant, parts the streams that depend on it from the others.
        window = self.pick(4, 'param("w", 4)')
        return (f'$w = {window}; $v = param("v", 7); $p = 0; $n = 0; %best = "";\n'
                '@names = ["DEMOC", "S1"];\n'
                f"next({self.pick(0, 10, 25)});\n"
                f"while (next({self.pick(*[''] * 7, 3)})) {{\n  {body}\n}}\n")
