"""The stocks, their bars and the clock.

A step counts the clock's ticks. It has a fraction where only a series has a row.
"""
import csv
from bisect import bisect_left, bisect_right
from collections import Counter, namedtuple
from datetime import datetime, timedelta
from math import inf, nan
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
        self.columns = {}  # By heading, the steps and figures of its rows.

    def add_columns(self, steps, rows):
        for heading in set(rows[0]) - {"Date", "Symbol"}:
            self.columns[heading.lower()] = steps, [float(row[heading] or nan) for row in rows]

    def column(self, heading, step):
        if heading.lower() not in self.columns:
            raise Failure(f"no column {heading}")
        steps, figures = self.columns[heading.lower()]
        return ([nan] + figures)[bisect_right(steps, step)]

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
        bars, group, ends = [], [], []
        for bar in self.bars:
            if group and period(bar.time) != period(group[0].time):
                bars.append(Bar(bar.step, group[-1].time, group[0].open,
                                max(each.high for each in group), min(each.low for each in group),
                                group[-1].close, sum(each.volume for each in group), 0))
                ends.append(group[-1].step)
                group = []
            group.append(bar)
        longer = Stock(name, bars, self.delisted_at, is_traded=False)
        longer.columns = {heading: (longer.steps, [self.column(heading, end) for end in ends])
                          for heading in self.columns}
        return longer


def read_tables(folder):
    return {path.stem: list(csv.DictReader(path.open()))
            for path in sorted(Path(folder).glob("*.csv"))}


def find_known_times(rows, delay):
    """For dated rows without a high and a low."""
    days = [datetime.fromisoformat(row["Date"]) for row in rows]
    dates = sorted(set(days))
    if all(day.day <= 4 for day in dates) and len(set(map(PERIODS["month"], dates))) == len(dates):
        ends = [(day + timedelta(32)).replace(day=1) for day in days]
    elif all(day.weekday() in (0, 6) for day in dates):
        ends = [day + timedelta(7) for day in days]
    else:
        ends = [day + timedelta(1) for day in days]
    return [end + timedelta(delay) for end in ends]


class Market:
    def __init__(self, folder, series_folder=None, delays=()):
        tables = read_tables(folder)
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
            stock = self.stocks[name.upper()] = Stock(name, bars, delisted_at)
            stock.add_columns(stock.steps, rows)
        if series_folder:
            self.add_series(read_tables(series_folder), dict(delays))

    def add_series(self, tables, delays):
        length = timedelta(hours=1 if self.is_intraday else 24)
        ends = [time + length for time in self.times]
        known = {name: find_known_times(rows, delays.get(name, 0)) for name, rows in tables.items()}
        instants = sorted({time for times in known.values() for time in times})
        for name, rows in tables.items():
            steps = [ends.index(time) if time in ends else
                     bisect_left(ends, time) - 1 + (1 + instants.index(time)) / (1 + len(instants))
                     for time in known[name]]
            if "Symbol" in rows[0]:
                for symbol in self.names:
                    self.find(symbol).add_columns(*map(list, zip(*(
                        pair for pair in zip(steps, rows) if pair[1]["Symbol"] == symbol))))
                continue
            bars = [Bar(step, datetime.fromisoformat(row["Date"]),
                        *[float(list(row.values())[1])] * 4, 0.0, 0)
                    for step, row in zip(steps, rows)]
            self.stocks[name.upper()] = Stock(name, bars, inf, is_traded=False)
            self.find(name).add_columns(steps, rows)

    def find(self, name):
        if name.upper() not in self.stocks:
            span, _, inner = name[:-1].partition("(")
            if span == "every":
                inner, _, minutes = inner.rpartition(", ")

                def period(time):
                    return time.date(), (60 * time.hour + time.minute) // int(minutes)
            elif span in LONGER:
                period = PERIODS[LONGER[span]]
            else:
                raise Failure(f"no prices for {name}")
            self.stocks[name.upper()] = self.find(inner).in_periods(name, period)
        return self.stocks[name.upper()]

    def count_bars_left(self, period, step):
        """For prices without Saturdays, and hours without a break."""
        now, days = self.times[step], sorted({time.date() for time in self.times})
        opening, last = (
            Counter(pick(time.hour for time in self.times if time.date() == day)
                    for day in days).most_common(1)[0][0] for pick in (min, max))
        days += [day for count in range(1, 370)
                 if (day := days[-1] + timedelta(count)).weekday() < 5]
        bars = [datetime(day.year, day.month, day.day, hour)
                for day in days for hour in range(opening, last + 1)]
        return float(sum(time > now and period(time) == period(now) for time in bars))

    def stamp(self, step):
        return str(self.times[step] if self.is_intraday else self.times[step].date())
