"""Loads a folder of prices with pandas. It prints its time without imports."""
import sys
import time
from pathlib import Path

import pandas as pd


def main() -> None:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        tables = [pd.read_csv(path, skiprows=1, parse_dates=["Date"])
                  for path in Path(sys.argv[1]).glob("*.csv")]
        times.append(time.perf_counter() - start)
        total = sum(table["Close"].iloc[0] for table in tables)
        del tables
    print(total)
    print(min(times))


if __name__ == "__main__":
    main()
