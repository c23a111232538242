#!/usr/bin/env python3
"""Writes synthetic prices, the same on every run.

Each price is a random walk whose trend changes now and then. None of it is
market data.
"""
import argparse
import math
import random
from datetime import datetime, timedelta
from pathlib import Path

SYMBOLS = ["DEMO", "DEMOB", "DEMOC", "DEMOD"]
TITLE = "Synthetic prices from utils/make-sample-prices.py - not market data"


def find_next_bar(stamp: datetime, minutes: int) -> datetime:
    """Bars of some minutes run from 9:30 to 16:00; 0 minutes means daily bars."""
    later = stamp + timedelta(minutes=minutes)
    if minutes and later.hour < 16:
        return later
    return stamp.replace(hour=9, minute=30) + timedelta(days=3 if stamp.weekday() == 4 else 1)


def make_table(symbol: str, bars: int, minutes: int) -> str:
    draw = random.Random(symbol)
    lines = [TITLE, "Date,Open,High,Low,Close,Volume"]
    scale = math.sqrt(minutes / 390) if minutes else 1
    stamp, close, trend = datetime(2020, 1, 1, 16), draw.uniform(40, 160), 0.0
    for _ in range(bars):
        stamp = find_next_bar(stamp, minutes)
        day = f"{stamp:%Y-%m-%d %H:%M}" if minutes else str(stamp.date())
        if draw.random() < 0.015:
            # The pull toward 100 keeps long histories in a sensible range.
            trend = draw.gauss(0.0004, 0.002) - 0.0008 * math.log(close / 100)
        start = close * math.exp(scale * draw.gauss(0, 0.004))
        close = start * math.exp(scale * draw.gauss(trend, 0.012))
        high = max(start, close) * (1 + scale * abs(draw.gauss(0, 0.005)))
        low = min(start, close) * (1 - scale * abs(draw.gauss(0, 0.005)))
        volume = int(draw.lognormvariate(13.5, 0.4))
        lines.append(f"{day},{start:.2f},{high:.2f},{low:.2f},{close:.2f},{volume}")
    return "\n".join(lines) + "\n"


def make_own_data(bars: int) -> dict[str, str]:
    """An index of the first stock's recent moves, and its closes with a signal."""
    rows = [line.split(",") for line in make_table(SYMBOLS[0], bars, 0).splitlines()[2:]]
    index, signal, variance = [TITLE, "Date,Close"], [TITLE, "Date,Open,Close,Signal"], 0.00016
    for count, (day, start, _, _, close, _) in enumerate(rows):
        variance += 0.1 * (math.log(float(close) / float(start)) ** 2 - variance)
        index.append(f"{day},{100 * math.sqrt(252 * variance):.2f}")
        rise = float(close) / float(rows[max(count - 60, 0)][4]) - 1
        signal.append(f"{day},{start},{close},{(rise > 0.03) - (rise < -0.03)}")
    return {"VIX": "\n".join(index) + "\n", "SIGNAL": "\n".join(signal) + "\n"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bars", type=int, default=1000)
    parser.add_argument("--symbols", type=int, default=len(SYMBOLS))
    parser.add_argument("--minutes", type=int, default=0, help="the length of intraday bars")
    parser.add_argument("--own-data", action="store_true", help="an index and a signal instead")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    symbols = (SYMBOLS + [f"DEMO{index}" for index in range(len(SYMBOLS), options.symbols)])
    tables = make_own_data(options.bars).items() if options.own_data else (
        (symbol, make_table(symbol, options.bars, options.minutes))
        for symbol in symbols[:options.symbols])
    for name, table in tables:
        (options.folder / f"{name}.csv").write_text(table)


if __name__ == "__main__":
    main()
