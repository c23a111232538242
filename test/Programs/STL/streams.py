"""A series has the same bits however it comes to a bar.

Each expression is read at every bar of a long history, then at a few bars only, then late
for the first time, and in a sweep. All must print what the first did.
"""
import datetime as dt
import random
import subprocess
import sys
from pathlib import Path

BARS = 6000
EXPRESSIONS = [
    *(f"{name}(%s, $n)" for name in ("sma", "total", "lwma", "stddev", "highest", "lowest", "ema",
                                     "rsi", "atr", "adx", "mfi", "cci", "kama", "stochastic")),
    "(wma %s)", "sar(%s, 0.02, $n / 100)", "since(price(%s) > highest(ago(%s, 1), 9 * $n))",
    'correlation(%s, "A", $n)', "sma(highest(high(%s) - low(%s), $n), 700)",
    "sma(weekly(%s), $n) + new_month()", "echo(%s, $n)", "ago(sma(%s, $n), 1500)"]
FUNCTIONS = """
$function echo(%t, $k) {
  $before = ago(echo(%t, $k), 1 + 90 * $k * (day() == 9));
  if (isnan($before)) return price(%t);
  return (price(%t) + $before) / 2;
}
$function low_bits($value) { return $value * 16777216 - floor($value * 16777216); }
"""
SHOW = "foreach %s (symbols()) print bar(), " + ", ".join(
    f"{each}, low_bits({each})" for each in EXPRESSIONS) + ";"


def write_prices(folder):
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(1)
    for name, first, share in (("A", 0, 1), ("B", 900, 0.8)):
        rows, close = ["Date,Open,High,Low,Close,Volume"], 100
        for day in range(first, BARS):
            close = round(max(close + draw.uniform(-3, 3), 10), 2)
            if draw.random() < share:
                rows.append(f"{dt.date(2000, 1, 1) + dt.timedelta(day)},{close},{close + 1.1},"
                            f"{close - draw.random()},{close},{draw.randrange(1000)}")
        (folder / f"{name}.csv").write_text("\n".join(rows))


def run(folder, level, loop):
    (folder / "main.stl").write_text(f'$n = 7; {FUNCTIONS} $function show() {{ {SHOW} }} {loop}')
    return subprocess.run(["bourse", "run", level, "main.stl", "--data", "prices", "--quiet"],
                          cwd=folder, check=True, text=True,
                          stdout=subprocess.PIPE).stdout.splitlines()


def main(folder):
    write_prices(folder / "prices")
    every = run(folder, "-O0", "while (next()) show();")
    assert len(every) == 2 * (BARS - 1) and "nan" not in every[-1]
    assert run(folder, "-O2", "while (next()) show();") == every
    for loop in ("while (next(611)) show();", "next(5900); while (next()) show();"):
        some = run(folder, "-O2", loop)
        assert len(some) > 10 and set(some) <= set(every), loop

    # Whatever a sweep keeps or loses, each row is what a run of its own gives.
    (folder / "main.stl").write_text(
        f'$n = param("n", 2); $m = param("m", 1); {FUNCTIONS} while (next($m)) '
        f"foreach %s (symbols()) {{ $sum = {' + '.join(EXPRESSIONS)}; "
        "if (NOT isnan($sum)) deposit(abs($sum)); }")
    rows = []
    for grids in ([["n=2:5", "m=1,2,40"]], [[f"n={n}", f"m={m}"] for n, m in ((3, 2), (5, 40))]):
        rows.append({row for axes in grids for row in subprocess.run(
            ["bourse", "main.stl", "--data", "prices", "--quiet", "--jobs", "1", "--results", "-",
             "--sweep", axes[0], "--sweep", axes[1]], cwd=folder, check=True, text=True,
            capture_output=True).stdout.splitlines()})
    assert len(rows[0]) == 13 and len(rows[1]) == 3 and rows[1] < rows[0]


main(Path(sys.argv[1]))
