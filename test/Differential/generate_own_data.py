"""State machines that also use columns, series, tables, lists and orders for the auctions."""
import generate_machines
from generate_machines import NAMES

SERIES = ['"FEAR"', '"fear"', '"POLL"', '"JOBS"']
PERIODS = ['"day"', '"week"', '"month"', '"quarter"', '"year"']
# They stand first, so that every function sees them.
START = """$t["none"] = 1; @m = [1, 2, 3]; @n = @m;
$function bump(%key) { $t[%key] = $t[%key] + 1; @m[0] = @m[0] + 1; return 1; }
$function spoil(@own) { @own[1] = -1; $local["x"] = $local["x"] + 1; return @own[1] + $local["x"]; }
$function entry(%key) { return $t[%key] + @m[2]; }
"""


class Generator(generate_machines.Generator):
    def column(self):
        stock = self.stock()
        heading = self.pick('"Score"', '"eps"', '"MEMBER"', '"close"')
        return self.pick(*[f"column({stock}, {heading})"] * 3,
                         f"column({self.pick('weekly', 'monthly')}({stock}), {heading})",
                         f'column({self.pick(*SERIES)}, "flag")')

    def line(self):
        stock, series, n = self.stock(), self.pick(*SERIES), self.pick(2, 3, 5, "$w")
        window = self.pick("sma", "ema", "highest", "total", "ago", "stddev")
        longer = self.pick(f"every({stock}, {self.pick(120, 180, 1440)})", f"weekly({stock})",
                           f"weekly({series})")
        return self.pick(
            super().line(), self.column(), f"{window}({self.column()}, {n})", f"price({series})",
            f"{window}({self.pick(series, longer)}, {n})",
            f"{window}(price({self.pick(series, longer)}) * {self.pick(self.column(), 'day()')}"
            f" + price({self.pick(stock, series)}), {n})",
            f"bars_left({self.pick(*PERIODS)})",
            f"{window}(price({stock}) + bars_left({self.pick(*PERIODS)}), {n})",
            f"total(new_bar({self.pick(stock, series, longer)})"
            f"{self.pick('', f' * price({stock})')}, {n})",
            f"{window}(price({stock}) * {self.pick(f'$t[{stock}]', '@m[1]', f'entry({stock})')}"
            f" + 1, {n})")

    def rarely(self):
        stock = self.stock()
        return self.pick(
            *[super().rarely()] * 3, f"bars_left({self.pick(*PERIODS[1:4])}) == {self.pick(0, 2)}",
            f"new_bar({self.pick(*SERIES[2:], f'weekly({stock})')})",
            f"{self.column()} == 1 AND weekday() == 2", f"$t[{stock}] > 2 AND new_week()",
            f'crossover({self.pick(*SERIES)}, {self.pick(20, 35)})',
            f'date() {self.pick(">", ">=")} "2020-0{self.pick(1, 2, 4)}-15" AND new_week()',
            f'today() {self.pick("<", "<=")} "2020-02-03" AND weekday() == 3')

    def carry(self):
        stock, place = self.stock(), self.pick(0, 1, 2, "mod(bar(), 3)")
        return self.pick(
            super().carry(), super().carry(), f"$t[{stock}] = $t[{stock}] + 1;",
            f"$t[{self.pick(stock, 'date()')}] = floor(price({stock}) / 20);",
            f"@m[{place}] = {self.pick('day()', '@n[0] + 1', '$t[%s]')};",
            f"@n[{place}] = @m[bump({stock})];", self.pick("@n = @m;", "@m = @n;"),
            self.pick("@m = append(@m, day());", "@n = append(@m, 1);", "$c = spoil(@m);",
                      "$c = at(@m, bump(%s) - 1);", "foreach $c (@m) @m[2] = $c;"))

    def order(self):
        stock, side = self.stock(), self.pick("buy", "sell")

        def near():
            return f"price({stock}) * {self.pick(0.985, 0.997, 1.003, 1.015)}"

        entry = self.pick(
            *[super().order()] * 3, f"{side}_on_close({self.pick(10, 300, 1500)}, {stock});",
            f"target_on_close({stock}, {self.pick(0, 0.5, 1, -0.4)});",
            f"{side}_limit_on_open({self.pick(15, 400)}, {stock}, {near()});",
            self.pick(f"rebalance_on_close([{self.pick(*NAMES, '')}]);",
                      "rebalance_on_close(symbols(), [0.5, 0.6, -0.2]);"))
        exits = [f"stop_loss_from_entry({stock}, {self.pick(0.005, 0.02)});",
                 f"take_profit_from_entry({stock}, {self.pick(0.005, 0.02)});",
                 f"take_profit({stock}, {near()}, {self.pick(0.05, 0.5, 1)});"]
        return " ".join([entry] + self.draw.sample(exits, self.pick(0, 1, 1, 2)))

    def action(self, jumps):
        numbers = self.pick("@m", f"@m {self.pick(*'+-*/')} {self.pick('@m', '@n', '$w')}",
                            "2 - @n", "-@m * (@m + 1)")
        return self.pick(
            *[super().action(jumps)] * 4, f"print today(), @m, @n, $t[{self.stock()}];",
            f"print today(), {self.pick('mean', 'median', 'stddev', '')}({numbers});")

    def program(self):
        last = (f"finally {{ print today(), $a, @m, @n, $t[{self.stock()}], equity(), "
                f"{self.line()}; }}\n") * (self.draw.random() < 0.5)
        text = super().program(last)
        return START + self.pick(last + text, text + last)


def draw_terms(draw):
    terms = [["--multiplier", "DEMO=5"], ["--multiplier", "DEMOB=0.1"], ["--delay", "JOBS=9"],
             ["--delay", "facts=2"], ["--commission-per-unit", "0.02"], ["--commission-min", "4"]]
    return [word for words in draw.sample(terms, draw.randint(0, 3)) for word in words]
