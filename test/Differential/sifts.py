"""Loops over many stocks must print and fill as the reference does, where generated ones seldom go.

Each program meets one of the conditions on which a sift, or the broker, takes stocks together.
"""
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import against_reference
from made_prices import THRONG, write_prices

CASES = [
    # Most of these targets are met, and two stocks have no price at first.
    ("target(%s, 0.015 * (price(%s) > sma(%s, 9)));", []),
    ("target(%s, 0.015);", ["--commission", "0.1%"]),
    # A short sale is refused, even if it is for no whole share; the warning has its own place.
    ("if (price(%s) > sma(%s, 9)) target(%s, 0.01);\n else target(%s, -0.0001);", []),
    # At this close, a target changes what later stocks can afford and what they hold.
    ("if (rsi(%s, 3) < 40) target(%s, 0.03); if (position(%s) > 0 AND rsi(%s, 3) < 15) print %s;"
     " if (rsi(%s, 3) > 60) target(%s, 0);", ["--fill", "close"]),
    # A series of one stock fails, at a bar at which the last stock does not read it.
    ('if (volume(%s) > 950000 AND sma(1 / (bar() - 70), 2) < 9) target(%s, 0.01);', []),
    ('if (volume(%s) > 900000 AND sma(1 / floor(rsi("DEMO", 3) / 9), 2) < 0) print %s;', []),
    # A list has a stock only under its very name, wherever that string comes from.
    ('if (contains(["DEMOB", "demo", "NONE", weekly("DEMOC")], %s)) buy 1 %s;', []),
    ("if (contains(@best, %s)) target(%s, 0.1); elsif (position(%s) > 0) target(%s, 0);", []),
    ("if (NOT contains(@best, %s) AND rsi(%s, 3) < 30) @x = append(@x, %s);", []),
    ("if (contains([1, 2], %s) OR contains(@x, %s)) print %s;"
     ' if (rsi(%s, 3) < 30) @x = append(@x, "DEMOC");', []),
    # Only the first of these has a kernel that carries its value from bar to bar.
    ("print ago(high(%s), 1); print ago(high(%s), 2); print ago(high(%s), 3);", []),
    # Infinity is also what a sift notes for a stock that has nothing to add.
    ("if (rsi(%s, 3) > 50) @x = append(@x, $huge * floor(rsi(%s, 3) / 40));", []),
    ("if (rsi(%s, 3) > 50) target(%s, $huge * floor(rsi(%s, 3) / 49) * (bar() > 30));", []),
    ("if (rsi(%s, 3) > 95) @names = append(@names, 1);", [])]


def check(prices, body, terms):
    text = ('while (next()) {\n  $huge = pow(10, 308) + cash(); @x = []; @names = ["A"];\n'
            "  @volumes = []; foreach %s (symbols()) @volumes = append(@volumes, volume(%s));\n"
            "  @best = top(symbols(), @volumes, 5);\n"
            f"  foreach %s (symbols()) {{ {body} }}\n  print len(@x), len(@names);\n}}\n")
    return against_reference.check("bourse", text, ["--data", prices, *terms])


def main():
    with tempfile.TemporaryDirectory() as prices, ProcessPoolExecutor() as pool:
        write_prices(Path(prices), THRONG)
        results = list(pool.map(check, [prices] * len(CASES), *zip(*CASES)))
    faults = [f"{body}: {kind}: {how}"
              for (body, _), (kind, how) in zip(CASES, results) if kind != "match"]
    print(*faults, sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
