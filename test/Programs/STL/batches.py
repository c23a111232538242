"""A series has the same bits whether its stock goes alone or with seven others."""
import datetime as dt
import random
import subprocess
import sys
from pathlib import Path

DAYS = 1100
EXPRESSIONS = [
    *(f"{name}(%s, $n)" for name in ("sma", "lwma", "stddev", "highest", "ema", "rsi", "adx",
                                     "mfi", "cci", "kama", "roc")),
    "sar(%s, 0.02, $n / 100)", "since(price(%s) > highest(ago(%s, 1), 9 * $n))",
    "correlation(high(%s), volume(%s), $n)", "sma(lowest(high(%s) - low(%s), $n), 300)",
    "(crossover(sma(%s, 2), ago(ema(%s, $n), 270)) * 1)"]
SHOW = "print bar(), %s, " + ", ".join(f"{each} * pow(2, 60)" for each in EXPRESSIONS) + ";"
# The first day, the last, and the share of days with a bar. Two batches are full.
CALENDARS = [(0, DAYS, 1)] * 3 + [
    (0, DAYS, 0.9), (255, DAYS, 1), (256, DAYS, 1), (700, DAYS, 0.5), (0, 512, 1), (300, 303, 1),
    (0, DAYS, 0.02), (DAYS - 1, DAYS, 1)] + [(40, DAYS, 0.97)] * 7


def write_prices(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(1)
    for number, (first, last, share) in enumerate(CALENDARS):
        rows, close = ["Date,Open,High,Low,Close,Volume"], 100
        for day in range(first, last):
            close = round(max(close + draw.uniform(-3, 3), 10), 2)
            if draw.random() < share:
                rows.append(f"{dt.date(2000, 1, 1) + dt.timedelta(day)},{close},{close + 1.1},"
                            f"{close - draw.random()},{close},{draw.randrange(1000)}")
        (folder / f"S{number * 7 % len(CALENDARS):02}.csv").write_text("\n".join(rows))


def main(folder):
    def run(*words):
        return subprocess.run(["bourse", "run", *words, "--data", "prices", "--quiet"], cwd=folder,
                              check=True, text=True, capture_output=True)

    write_prices(folder / "prices")
    (folder / "main.stl").write_text(
        '$n = param("n", 7); $gap = param("gap", 1); next(param("start", 0));\n'
        f"while (next($gap)) foreach %s (symbols()) {SHOW}")
    for settings in ([], ["--set", "gap=411", "--set", "n=30"], ["--set", "start=1000"]):
        alone = run("-O0", "main.stl", *settings).stdout
        together = run("--remarks", "main.stl", *settings)
        assert together.stderr.count("for eight stocks at a time") == len(EXPRESSIONS)
        assert len(alone) > 5000 and together.stdout == alone, settings


main(Path(sys.argv[1]))
