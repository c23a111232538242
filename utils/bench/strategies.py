"""Sweeps of several kinds of strategy, each beside its twin in baselines/strategies.cpp."""
import csv
from dataclasses import dataclass
from pathlib import Path

from measure import WORK, Row, Timing, build, build_baseline, make_prices, measure


def get_prices(symbols: int, bars: int) -> Path:
    # Many bars must be short, to end before the calendar does.
    return make_prices(symbols, bars, minutes=1 if bars > 10000000 else 5 if bars > 50000 else 0)


@dataclass
class Strategy:
    program: str
    fast: tuple[int, int]
    slow: tuple[int, int]
    bars: int
    target: float
    symbols: int = 1
    options: tuple[str, ...] = ()

    def sweep(self, factor: int, jobs: int) -> Timing:
        # Ten times the size is ten times the bars, or of many stocks ten times the stocks.
        # Those need ten times the cash, or most orders would be rejected and given again.
        symbols, bars = ((1, self.bars * factor) if self.symbols == 1
                         else (self.symbols * factor, self.bars))
        timing = measure(
            build(self.program + ".stl"), "--data", get_prices(symbols, bars),
            "--sweep", "fast={}:{}".format(*self.fast), "--sweep", "slow={}:{}".format(*self.slow),
            "--quiet", "--bars-per-year", 252, "--jobs", jobs, "--results", "sweep.csv",
            "--cash", 100000 * symbols // self.symbols, *self.options, repeats=1)
        with open(WORK / "sweep.csv") as results:
            rows = list(csv.DictReader(results))
        timing.output = " ".join(str(sum(float(row[key] or 0) for row in rows))
                                 for key in ("final_equity", "max_drawdown_pct", "sharpe"))
        return timing

    def time(self, name: str, factor: int, is_compared: bool) -> list[Row]:
        one = self.sweep(factor, 1)
        if not is_compared:
            return [Row(name, one)]
        files = sorted(get_prices(self.symbols, self.bars).iterdir())
        twin = measure(build_baseline("strategies.cpp"), self.program, *self.fast, *self.slow,
                       *files, repeats=1)
        rows = [Row(f"{name} / C++", one, twin, self.target)]
        if self.bars >= 200000:
            rows.append(Row(f"{name}, 2 threads / 1", self.sweep(factor, 2), one, 0.56))
        return rows


STRATEGIES = {
    "sma-square": Strategy("sweep", (2, 101), (102, 201), 200000, 1),
    "sma-long": Strategy("sweep", (2, 11), (102, 1101), 200000, 1),
    "ema-square": Strategy("ema", (2, 101), (102, 201), 200000, 1),
    "ema-long": Strategy("ema", (2, 11), (102, 1101), 200000, 1),
    "many-bars": Strategy("sweep", (21, 50), (102, 131), 2000000, 1),
    "bar-by-bar": Strategy("bar-by-bar", (2, 101), (102, 400), 2148, 1.5),
    "stocks": Strategy("stocks", (11, 16), (101, 110), 5000, 2, symbols=500),
    "rebalance": Strategy("rebalance", (11, 16), (101, 110), 5000, 2, symbols=500),
    "breakout": Strategy("breakout", (21, 80), (20, 119), 20000, 2),
    "macd": Strategy("macd", (5, 44), (50, 99), 20000, 1.5),
    "recursive": Strategy("recursive", (2, 61), (102, 201), 20000, 1.5),
    "always": Strategy("always", (11, 30), (101, 200), 20000, 1.5),
    "timed": Strategy("timed", (11, 30), (101, 200), 20000, 1.5),
    "limits": Strategy("limits", (11, 30), (101, 200), 20000, 1.5),
    "weighted": Strategy("weighted", (11, 30), (101, 150), 20000, 1.5),
    "fixed-weight": Strategy("fixed-weight", (11, 30), (101, 150), 20000, 1.5),
    "ranking": Strategy("ranking", (11, 13), (101, 110), 5000, 1.5, symbols=500,
                        options=("--fractional",)),
}
