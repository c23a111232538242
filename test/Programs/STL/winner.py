"""A short sweep sums its winner up without running it again, unless a file is about that run.

Both ways must say the same of luck, and of fills above a bar's volume.
"""
import datetime as dt
import random
import subprocess
import sys
from pathlib import Path

DAYS, THIN_DAY = 1500, 900
SWING = ('while (next()) foreach %s (symbols()) if (mod(bar(), $n + 2) == 0) '
         'target(%s, 0.3 * (rsi(%s, 3) < 10 + $n));')
PROGRAMS = [SWING, f"next($n * 40); deposit(50000); {SWING}",
            'next(1400 + $n); target("B", 0.9); next(2); target("B", 0);',
            f'next({THIN_DAY - 1}); buy 50 "A"; next($n); sell 50 "A";',
            f'next({THIN_DAY - 1}); buy 51 "A"; next($n); sell 51 "A";',
            f'next($n); buy 51 "A"; next({THIN_DAY - 1} - $n); sell 51 "A";']


def write_prices(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(2)
    for name in "ABC":
        rows, close = ["Date,Close,Volume"], 100
        for day in range(DAYS):
            # The tails are fat and lopsided, so that the shape matters.
            close *= 1 + (draw.gauss(0.003, 0.004) if draw.random() < 0.98 else -0.14)
            volume = 0 if name == "C" else 50 if (name, day) == ("A", THIN_DAY) else 10 ** 6
            rows.append(f"{dt.date(2000, 1, 1) + dt.timedelta(day)},{close:.4f},{volume}")
        (folder / f"{name}.csv").write_text("\n".join(rows))


def main(folder):
    write_prices(folder / "prices")
    warned = []
    for program in PROGRAMS:
        (folder / "main.stl").write_text(f'$n = param("n", 1); {program}')
        short, again = (subprocess.run(
            ["bourse", "main.stl", "--data", "prices", "--sweep", "n=1:12", *words], cwd=folder,
            check=True, text=True, capture_output=True) for words in ([], ["--json", "out.json"]))
        assert "Deflated Sharpe ratio" in short.stdout
        assert (short.stdout, short.stderr) == (again.stdout, again.stderr), program
        warned.append("larger than that bar's volume of 50" in short.stderr)
    assert warned[3:] == [False, True, True], warned


main(Path(sys.argv[1]))
