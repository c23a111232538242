"""The stocks, their bars and the clock."""
import csv
from bisect import bisect_right
from collections import namedtuple
from datetime import datetime, timedelta
from math import nan
from pathlib import Path

Bar = namedtuple("Bar", "step time open high low close volume dividend")
PERIODS = {
    "day": lambda time: time.date(),
    "week": lambda time: time.isocalendar()[:2],
    "month": lambda time: (time.year, time.month),
    "quarter": lambda time: (time.year, (time.month - 1) // 3),
    "year": lambda time: time.year}
LONGER = {"daily": "day", "weekly": "week", "monthly": "month"}


class Failure(Exception):
    """An error in the program. The innermost expression gives it its line."""
    line = None


class Stock:
    def __init__(self, name, bars, delisted_at, is_traded=True):
        self.name, self.bars, self.delisted_at, self.is_traded = name, bars, delisted_at, is_traded
        self.steps = [bar.step for bar in bars]

    def latest(self, step):
        """The number of the latest own bar, or -1."""
        return bisect_right(self.steps, step) - 1

    def close(self, step):
        return self.bars[self.latest(step)].close if self.latest(step) >= 0 else nan

    def bar_at(self, step):
        """The bar that this step brings, if any."""
        own = self.latest(step)
        return self.bars[own] if own >= 0 and self.steps[own] == step else None

    def in_periods(self, name, period):
        bars, group = [], []
        for bar in self.bars:
            if group and period(bar.time) != period(group[0].time):
                bars.append(Bar(bar.step, group[-1].time, group[0].open,
                                max(each.high for each in group), min(each.low for each in group),
                                group[-1].close, sum(each.volume for each in group), 0))
                group = []
            group.append(bar)
        return Stock(name, bars, self.delisted_at, is_traded=False)


class Market:
    def __init__(self, folder):
        tables = {path.stem: list(csv.DictReader(path.open()))
                  for path in sorted(Path(folder).glob("*.csv"))}
        self.times = sorted({datetime.fromisoformat(row["Date"])
                             for rows in tables.values() for row in rows})
        self.is_intraday = len({time.date() for time in self.times}) < len(self.times)
        steps = {time: step for step, time in enumerate(self.times)}
        self.names, self.stocks = list(tables), {}
        for name, rows in tables.items():
            bars = []
            for row in rows:
                time = datetime.fromisoformat(row["Date"])
                bars.append(Bar(steps[time], time, *(float(row.get(heading, 0)) for heading in (
                    "Open", "High", "Low", "Close", "Volume", "Dividends"))))
            delisted_at = bisect_right(self.times, bars[-1].time + timedelta(days=7))
            self.stocks[name.upper()] = Stock(name, bars, delisted_at)

    def find(self, name):
        if name.upper() not in self.stocks:
            span, _, inner = name.partition("(")
            if span not in LONGER:
                raise Failure(f"no prices for {name}")
            self.stocks[name.upper()] = self.find(inner[:-1]).in_periods(
                name, PERIODS[LONGER[span]])
        return self.stocks[name.upper()]

    def stamp(self, step):
        return str(self.times[step] if self.is_intraday else self.times[step].date())
