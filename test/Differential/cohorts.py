"""A sweep whose runs take turns must write what the same runs write one after another.

Generated programs run on a crowd of stocks, where -O2 makes cohorts and -O0 none. The listed ones
also have long gaps, or one stock of many bars; each of their combinations is then run alone too.
"""
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from pathlib import Path

import against_reference
from made_prices import CROWDS, write_prices
from seeded_runs import make_parser

SWEEP = ["--sweep", "w=3:6:1", "--sweep", "spare=1,2", "--jobs", "1", "--quiet"]
HEAD = '$w = param("w", 4); $spare = param("spare", 1);\n'
# With a panel anywhere in a program, its legs are short.
PANEL = 'if ($spare < 0) while (next()) foreach %t (symbols()) print sma(%t, 2);\n'
OF_CROWDS = [
    # The last bits decide here.
    """$k = pow(10, 17);
       while (next()) foreach %s (symbols()) if (mod(stddev(%s, 3 * $w) * $k, 101) < 1
         OR mod(correlation(price(%s), low(%s), 5) * $k, 103) == 9) buy 1 %s;""",
    """while (next(97 * $w)) foreach %s (symbols())
         target(%s, 0.05 * (sma(%s, 300) > ago(ema(%s, $w), 2) + 0.1 * stddev(%s, 9)));""",
    """next(400 * $w - 1200); while (next(1 + 600 * (day() == $w))) foreach %s (symbols())
         if (crossover(sma(%s, $w), ago(highest(%s, 40), 280))) buy 1 %s;""",
    # A sift must follow each entry, also of several lots and in a calendar with gaps.
    """while (next()) foreach %s (symbols())
         if (position(%s) < 3 AND rsi(%s, 3) < 4 * $w) buy 1 %s;
         elsif (bars_held(%s) == 9 * $w) sell position(%s) %s;
         elsif (price(%s) > entry_price(%s) * 1.04) sell 1 %s;""",
    """while (next()) foreach %s (symbols()) { $n = 0;
         foreach $k (range(0, 9 * $w)) $n = $n + (ago(%s, $k) > ago(ema(%s, 7), 2 * $k));
         if ($n == 8 * $w) buy 1 %s; }""",
    # No two runs have the same flags, which are worked out before any of them trades.
    """while (next()) foreach %s (symbols())
         if (crossover(sma(%s, $w), sma(%s, 20 * $spare))) buy 1 %s;""",
    # Nor the same numbers, which cannot be, since they all have one room.
    """while (next()) { @x = [];
         foreach %s (symbols()) @x = append(@x, roc(%s, $w) / sma(%s, 20 * $spare));
         rebalance(top(symbols(), @x, 2)); }""",
    # Runs leave each other a panel's cells, but come to them at different bars, or in other ways.
    """while (next()) if (mod(bar(), 256) > 100 - 9 * $w)
         foreach %s (symbols()) if (rsi(%s, 9) < 30) buy 1 %s;""",
    """while (next($w - 2)) foreach %s (symbols()) if (day() > 4 * $w) {
         if (ema(%s, 5 + ($w > 4)) > sma(%s, 900 * $spare) OR rsi(%s, 9) < 30) buy 1 %s; }""",
    """while (next()) { foreach %s (symbols()) if (rsi(%s, 9) < 10 * $w) buy 1 %s;
         if (bar() == 300 AND $w == 3) sell 1000000 "DEMO"; }
       finally { $n = 0; foreach %s (symbols()) $n = $n + (rsi(%s, 9) < 10 * $w); require($n); }"""]
OF_ONE_STOCK = [
    ('while (next()) target("A", crossover(sma("A", 9 * $w), ema("A", 200)) - position("A") / 999'
     ' > 0);', []),
    ('while (next()) { $n = 0; while ($n < 9 * $w AND ago("A", $n) > ago(sma("A", 30), $n)) '
     '$n = $n + 1; target("A", $n > 6 * $w); }', []),
    ('while (next()) target("A", rsi("A", $w) / 100);', ["--commission", "0.0001%"]),
    ('while (next(50)) target("A", 1.5 * (price("A") > sma(daily("A"), $w)));',
     ["--leverage", "2", "--interest", "5%", "--risk-free", "2%"]),
    ('$n = 0; while (next()) { $n = $n + 1; if ($n > 40 * $w AND crossover(price("A"), '
     'ago(sma("A", 60), 5000))) { target("A", 1.4 - $w / 2 * (day() > 9)); $n = 0; } }',
     ["--allow-short", "--borrow-fee", "3%", "--leverage", "2", "--interest", "5%"]),
    ('while (next(999)) { if (bar() > 9000 * $w) deposit(500); target("A", 0.9); }', []),
    ('next(5000 * $w); while (next(999)) { deposit(500); target("A", 1); }', ["--cash", "0"]),
    ('require($w > 3); while (next()) { buy 1 / (bar() < 20000 * $w + 30000) "A"; next(99); '
     'stop_loss("A", price("A") * 0.99); }', ["--from", "2001-01-02"])]


def write_long_walk(path):
    draw, price, rows = random.Random(1), 100, ["Date,Open,High,Low,Close"]
    for minute in range(135000):
        first, price = price, price * (1 + draw.gauss(0, 0.001))
        rows.append(f"{datetime(2001, 1, 1) + timedelta(minutes=minute)},{first:.4f},"
                    f"{max(first, price):.4f},{min(first, price):.4f},{price:.4f}")
    path.write_text("\n".join(rows) + "\n")


def compare(bourse, text, options, is_listed):
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "main.stl").write_text(text)

        def sweep(*command):
            run = subprocess.run([*command, *options, *SWEEP, "--results", "-"], cwd=name,
                                 text=True, capture_output=True, timeout=120)
            return run.stdout.splitlines()[1:], run.stderr

        rows, messages = together = sweep(bourse, "run", "-O2", "main.stl")
        if len(rows) < 6:
            return "differ" if is_listed else "no rows", f"{text}\n{messages}"
        if together != sweep(bourse, "run", "-O0", "main.stl"):
            return "differ", f"{text}\n{options}: -O2 differs from -O0"
        if is_listed:
            subprocess.run([bourse, "build", "main.stl"], cwd=name, check=True)
            if rows != [row for shard in range(1, 9)
                        for row in sweep("./main", "--shard", f"{shard}/8")[0]]:
                return "differ", f"{text}\n{options}: the runs differ when alone"
        return "match", None


def generate(seed, prices):
    text, options = against_reference.generate(seed, prices)
    folder = prices / CROWDS[seed % 2]
    return (HEAD + PANEL + text.replace("$w = 4;", ""),
            [word.replace(options[1], str(folder)) for word in options], False)


def main():
    options = make_parser(__doc__, count=40).parse_args()
    bourse = options.bourse
    with tempfile.TemporaryDirectory() as name:
        prices = Path(name)
        for kind in CROWDS:
            write_prices(prices / kind, kind, times_as_long=8)
        write_long_walk(prices / "A.csv")
        cases = [(HEAD + text, ["--data", str(prices / kind), "--allow-short"], True)
                 for text in OF_CROWDS for kind in CROWDS]
        cases += [(HEAD + text, ["--data", str(prices / "A.csv"), *terms], True)
                  for text, terms in OF_ONE_STOCK]
        cases += [generate(options.seed + index, prices) for index in range(options.count)]
        with ThreadPoolExecutor(2) as pool:
            results = list(pool.map(lambda case: compare(bourse, *case), cases))
    counts = Counter(kind for kind, _ in results)
    print(*[fault for kind, fault in results if kind == "differ"][:4], dict(counts), sep="\n")
    return int(counts["differ"] > 0 or counts["match"] < 0.9 * len(cases))


if __name__ == "__main__":
    sys.exit(main())
