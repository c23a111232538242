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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bars", type=int, default=1000)
    parser.add_argument("--symbols", type=int, default=len(SYMBOLS))
    parser.add_argument("--minutes", type=int, default=0, help="the length of intraday bars")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for index in range(options.symbols):
        symbol = SYMBOLS[index] if index < len(SYMBOLS) else f"DEMO{index}"
        table = make_table(symbol, options.bars, options.minutes)
        (options.folder / f"{symbol}.csv").write_text(table)


if __name__ == "__main__":
    main()
