"""The crossover sweep in numba. It prints its time without imports or compilation."""
import sys
import time
from typing import Any

import numba
import numpy as np
import pandas as pd


def sweep(opens: Any, closes: Any, averages: Any) -> tuple[float, float, float]:
    bars = len(closes)
    equities = drawdowns = sharpes = 0.0
    for fast in range(2, 102):
        for slow in range(102, 401):
            quick, steady = averages[fast], averages[slow]
            cash = equity = peak = 1e5
            held = wanted = total = squares = 0.0
            trough = 1.0
            for bar in range(1, bars):
                if wanted != held:
                    cash -= (wanted - held) * opens[bar]
                    held = wanted
                if quick[bar] > steady[bar] if held == 0 else quick[bar] < steady[bar]:
                    wanted = 10 - held
                now = cash + held * closes[bar]
                change = now / equity - 1
                total += change
                squares += change * change
                equity = now
                peak = max(peak, equity)
                if equity < peak * trough:
                    trough = equity / peak
            mean = total / (bars - 1)
            equities += equity
            drawdowns += 100 * (1 - trough)
            if squares > 0:
                sharpes += mean / np.sqrt((squares - total * mean) / (bars - 2) / 252)
    return equities, drawdowns, sharpes


def main() -> None:
    compiled = numba.njit(error_model="numpy")(sweep)
    times = []
    for _ in range(6):
        start = time.perf_counter()
        table = pd.read_csv(sys.argv[1], skiprows=1)
        closes = table["Close"].to_numpy()
        sums = np.concatenate([[0], np.cumsum(closes, dtype=np.longdouble)])
        averages = np.full((401, len(closes)), np.nan)
        for window in range(2, 401):
            averages[window, window - 1:] = (sums[window:] - sums[:-window]) / window
        answer = compiled(table["Open"].to_numpy(), closes, averages)
        times.append(time.perf_counter() - start)
    print(*answer)
    print(min(times))


if __name__ == "__main__":
    main()
