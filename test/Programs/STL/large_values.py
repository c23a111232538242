"""No statistic of the library cancels on prices that are large and hardly move."""
import random
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
reference = __import__("Reference.command").command

# Each figure, and how large its own movements are.
FIGURES = {
    **{f'{name}("A", 20) - 5000000': 0.02 for name in
       ("sma", "ema", "lwma", "dema", "tema", "kama", "highest", "lowest")},
    **{f'{name}("A", 20)': 0.02 for name in ("stddev", "atr")},
    **{f'{name}("A", 20)': 100 for name in
       ("rsi", "adx", "plus_di", "minus_di", "stochastic", "williams", "cci", "mfi")},
    'total("A", 20) - 100000000': 0.4, 'bollinger("A", 20, 2) - 5000000': 0.02,
    'wma "A" - 5000000': 0.02, 'vwap("A") - 5000000': 0.02, 'sar("A", 0.02, 0.2) - 5000000': 0.02,
    'macd("A", 12, 26)': 0.02, 'roc("A", 20)': 4e-7, 'slope("A", 20)': 0.001,
    'zscore("A", 20)': 1, 'correlation("A", "A", 20)': 1, 'correlation("A", "B", 20)': 1,
    'correlation("A", price("B") - 5000000, 20)': 1, 'correlation(volume("A"), "B", 3)': 1}


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(1)
    for name in "AB":
        rows = ["Date,Open,High,Low,Close,Volume"]
        for day in range(90):
            ticks = [5e6 + draw.uniform(-0.02, 0.02) for _ in range(4)]
            rows.append(f"{date(2020, 1, 1) + timedelta(day)},{ticks[0]},{max(ticks)},"
                        f"{min(ticks)},{ticks[-1]},{10**12 + draw.randrange(10**5)}")
        (folder / f"{name}.csv").write_text("\n".join(rows))
    text = f"next(60); while (next()) print {', '.join(FIGURES)};"
    (folder / "main.stl").write_text(text)
    options = ["--data", str(folder / "A.csv"), "--data", str(folder / "B.csv"), "--quiet"]
    lines = subprocess.run(["bourse", folder / "main.stl", *options], capture_output=True,
                           text=True, check=True).stdout.splitlines()
    expected = reference.run(text, ["--data", str(folder)]).printed
    assert len(lines) == len(expected) == 29
    for line, (_, wanted) in zip(lines, expected):
        for (name, size), got, right in zip(FIGURES.items(), line.split(), wanted.split()):
            assert abs(float(got) - float(right)) < 1e-5 * size, f"{name} is {got}, not {right}"


main(Path(sys.argv[1]))
