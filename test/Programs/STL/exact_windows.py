"""Windows against exact fractions, on numbers that lead each kernel down each of its ways.

A mean and a total must be the nearest number to the truth, and an extreme the truth itself.
"""
import datetime as dt
import math
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

BARS, EVERY, UNIT = 700, 11, 2 ** 128
LENGTHS = (1, 2, 3, 6, 15, 16, 17, 18, 63, 64, 65, 98, 257)
# Each gives a stock's next price. Together they make a batch.
KINDS = {
    "CENTS": lambda draw, before: round(max(before + draw.uniform(-2, 2), 5.0), 2),
    "TIES": lambda draw, before: 77.77 + (before == 77.77) * 2 ** -46,
    "WHOLE": lambda draw, before: float(draw.randrange(1, 5)),
    "FLAT": lambda draw, before: before if draw.random() < 0.99 else draw.uniform(1, 99),
    "SPIKES": lambda draw, before: draw.uniform(1, 2) * (1e6 if draw.random() < 0.01 else 1),
    "SMALL": lambda draw, before: draw.uniform(0.01, 0.02),
    "STEPS": lambda draw, before: 3.0 if before == 9 else 9.0,
    "WIDE": lambda draw, before: 2 ** draw.uniform(-6, 16)}
# The volume is the bar's number.
INPUTS = {
    "price(%s)": lambda price, bar: price,
    "price(%s) * (1 - 2 * (volume(%s) - 5 * floor(volume(%s) / 5) < 2))":
        lambda price, bar: -price if bar % 5 < 2 else price,
    "price(%s) + 0 * sqrt(abs(volume(%s) - 330) - 1)":
        lambda price, bar: math.nan if bar == 330 else price}
WINDOWS = ("sma", "total", "highest", "lowest", "stddev")
FIGURES = [f"{name}({each}, $n)" for each in INPUTS for name in WINDOWS] + ["cci(%s, $n)"]
# A printed number has too few digits, so each comes as a sign and five whole ones.
PROGRAM = """
$function show($value) {
  @words = [1 - 2 * ($value < 0)];
  $rest = abs($value);
  foreach $k (range(0, 5)) {
    @words = append(@words, floor($rest));
    $rest = ($rest - floor($rest)) * 4294967296;
  }
  print @words;
}
$n = param("n", 1);
""" + f"while (next({EVERY})) foreach %s (symbols()) {{ print bar(), %s; " + " ".join(
    f"show({each});" for each in FIGURES) + " }"


def write_prices(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw, closes = random.Random(1), {}
    for name, get_next in KINDS.items():
        prices = closes[name] = [get_next(draw, 9.0)]
        while len(prices) < BARS:
            prices.append(get_next(draw, prices[-1]))
        (folder / f"{name}.csv").write_text("Date,Close,Volume\n" + "".join(
            f"{dt.date(2000, 1, 1) + dt.timedelta(bar)},{price!r},{bar}\n"
            for bar, price in enumerate(prices)))
    return closes


def read(line):
    if "nan" in line:
        return None
    sign, *words = map(int, line.strip("[]").split(","))
    return sign * sum(word << 32 * (4 - place) for place, word in enumerate(words)) / UNIT


def check_windows(values, length, found):
    if len(values) < length or any(map(math.isnan, values)):
        return found == [None] * len(WINDOWS)
    whole = [int(value * UNIT) for value in values]
    total = sum(whole)
    variance = Fraction(length * sum(each * each for each in whole) - total * total,
                        (length * UNIT) ** 2)
    spread = math.sqrt(variance)
    # Whole numbers round nowhere on the way to a whole spread.
    is_exact = spread.is_integer() and all(value.is_integer() for value in values)
    return (found[:4] == [total / (length * UNIT), total / UNIT, max(values), min(values)]
            and math.isclose(found[4], spread, rel_tol=0 if is_exact else 1e-12))


def check_cci(prices, length, found):
    if len(prices) < length:
        return found is None
    whole = [int((price + price + price) / 3 * UNIT) for price in prices]
    mean = int(sum(whole) / (length * UNIT) * UNIT)
    distance = sum(abs(each - mean) for each in whole)
    # The deviation of a long window may be off by the last bit of a price.
    doubt = 1e-12 + (length > 16 and distance and length * max(whole) / 2 ** 52 / distance)
    return math.isclose(found, distance and (whole[-1] - mean) * length / distance / 0.015,
                        rel_tol=doubt)


def main(folder):
    closes = write_prices(folder / "prices")
    (folder / "main.stl").write_text(PROGRAM)
    remarks = subprocess.run(["bourse", "build", "--remarks", "main.stl"], cwd=folder, check=True,
                             text=True, capture_output=True).stderr
    assert remarks.count("for eight stocks at a time") >= len(FIGURES)
    assert "stock by stock" not in remarks

    def run(length, names):
        return subprocess.run(
            ["./main", "--quiet", "--set", f"n={length}",
             *(f"--data=prices/{name}.csv" for name in names)],
            cwd=folder, check=True, text=True, capture_output=True).stdout.splitlines()

    def split(lines):
        step = 1 + len(FIGURES)
        return {lines[at]: lines[at + 1:at + step] for at in range(0, len(lines), step)}

    names = list(KINDS)
    for length in LENGTHS:
        together = split(run(length, names))
        assert len(together) == BARS // EVERY * len(KINDS)
        assert together == split(run(length, names[:4]) + run(length, names[4:])), length
        for heading, lines in together.items():
            last, name = heading.split()
            bars = range(max(int(last) + 1 - length, 0), int(last) + 1)
            found = list(map(read, lines))
            for index, (text, get) in enumerate(INPUTS.items()):
                own = found[index * len(WINDOWS):][:len(WINDOWS)]
                assert check_windows([get(closes[name][bar], bar) for bar in bars], length,
                                     own), (heading, length, text, own)
            assert check_cci([closes[name][bar] for bar in bars], length, found[-1]), (
                heading, length, found[-1])


main(Path(sys.argv[1]))
