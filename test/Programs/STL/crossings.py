"""A scan that waits for a crossing must find each one that a look at every bar finds.

The prices are few whole numbers that stay for long, so lines touch, run together and part again.
"""
import datetime as dt
import random
import subprocess
import sys
from pathlib import Path

DAYS = 3000
# The first day, and the share of days with a bar.
CALENDARS = {"A": (0, 1), "B": (0, 1), "LATE": (700, 1), "GAPS": (0, 0.6), "RARE": (3, 0.05)}
LINES = ['price("B")', "3", 'sma("A", 20)', 'price("LATE")', 'price("GAPS")', 'price("RARE")',
         'price(weekly("B"))', 'price("B") + 0 * sqrt(day() - 3)']
TESTS = ["crossover({0}, {1})", "crossunder({0}, {1})",
         "crossover({0}, {1}) OR crossunder({0}, {1})",
         "{0} > {1} AND ago({0}, 1) <= ago({1} + 0 * {0}, 1)"]


def write_prices(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw, closes = random.Random(1), {}
    for name, (first, share) in CALENDARS.items():
        close, closes[name] = 3, {}
        for day in range(first, DAYS):
            if draw.random() < share:
                close = draw.randrange(1, 6) if draw.random() < 0.06 / share else close
                closes[name][day] = close
        option = "series" if name == "RARE" else "data"
        (folder / option).mkdir(exist_ok=True)
        (folder / option / f"{name}.csv").write_text("Date,Close\n" + "".join(
            f"{dt.date(2000, 1, 1) + dt.timedelta(day)},{close}\n"
            for day, close in closes[name].items()))
    return closes


def main(folder):
    closes = write_prices(folder)
    cases = [test.format('price("A")', line) for line in LINES for test in TESTS]
    cases += [f'crossover(price("{name}"), {line})' for name in ("GAPS", "RARE")
              for line in ("3", f'sma("{name}", 4)')]
    cases += [f'price("A") > price("{name}") AND ago("A", 1) <= ago("{name}", 1)'
              for name in ("B", "GAPS", "RARE")]
    (folder / "main.stl").write_text('$case = param("case", 0); next(701);\n' + "".join(
        f"if ($case == {number}) while (next()) if ({case}) print bar();\n"
        for number, case in enumerate(cases)))
    for level in ("-O0", "-O2"):
        subprocess.run(["bourse", "build", level, "main.stl", "-o", f"main{level}"], cwd=folder,
                       check=True)

    def run(level, number):
        return list(map(int, subprocess.run(
            [f"./main{level}", "--data", "data", "--series", "series", "--quiet", "--set",
             f"case={number}"], cwd=folder, check=True, text=True,
            capture_output=True).stdout.split()))

    for number, case in enumerate(cases):
        found = run("-O2", number)
        assert len(found) > 3 and found == run("-O0", number), case
    a, b = closes["A"], closes["B"]
    assert run("-O2", 0) == [day for day in range(702, DAYS)
                             if a[day] > b[day] and a[day - 1] <= b[day - 1]]


main(Path(sys.argv[1]))
