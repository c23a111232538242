"""A walk-forward test must be one account, whose books follow from its fills alone."""
import csv
import json
import math
import random
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Differential"))
from made_prices import NAMES, write_prices  # noqa: E402

PROGRAM = """$n = param("n", 5); $kind = param("kind", 0); $peak = 0;
while (next()) foreach %s (symbols()) {
  $rises = price(%s) > sma(%s, $n);
  if ($kind == 0) target(%s, 0.3 * $rises);
  if ($kind == 1 AND position(%s) == 0 AND $rises) { target(%s, 0.3); trailing_stop(%s, 0.04); }
  if ($kind == 2 AND position(%s) == 0 AND NOT $rises) target(%s, -0.2);
  if ($kind == 2 AND (bars_held(%s) > $n OR price(%s) > 1.03 * entry_price(%s))) target(%s, 0);
  if ($kind == 3 AND new_month()) { deposit(500); target(%s, 0.5); }
}
"""


def run(kind, *words):
    subprocess.run(["./walker", "--data", kind, *words, "--quiet", "--json", "r.json", "--trades",
                    "t.csv", "--equity", "e.csv"], check=True, stderr=subprocess.DEVNULL)
    return (json.loads(Path("r.json").read_text()),
            *(list(csv.DictReader(Path(name).open())) for name in ("t.csv", "e.csv")))


def expect(left, right, what):
    assert math.isclose(left, right, rel_tol=1e-8, abs_tol=1e-6), (what, left, right)


def check_one_setting(draw):
    """It returns what the plain run does, at every close."""
    kind, train = draw.randrange(3), draw.randint(1, 60)
    words = ["--set", f"kind={kind}", "--fractional", "--allow-short",
             *draw.choice([[], ["--fill", "close"]]), *draw.choice([[], ["--dividends"]])]
    n = f"n={draw.randint(2, 12)}"
    plain = run("together", *words, "--set", n)[2][train - 1:]
    walked = run("together", *words, "--sweep", n, "--walk-forward",
                 f"{train}:{draw.randint(1, 30)}")[2]
    assert len(plain) == len(walked)
    for one, other in zip(plain, walked):
        expect(float(one["equity"]) / float(plain[0]["equity"]), float(other["equity"]) / 1e5,
               (words, n, train, one["date"]))


def check_books(draw):
    prices = draw.choice(["together", "holidays"])
    words = ["--sweep", "n=2,5,9", "--sweep", f"kind={draw.choice(['0,1,2', '1', '3'])}",
             "--walk-forward", f"{draw.randint(5, 40)}:{draw.randint(1, 20)}", "--allow-short",
             "--commission", "0.1%", "--slippage", "0.1%", *draw.choice([[], ["--fill", "close"]]),
             *draw.choice([[], ["--leverage", "2", "--interest", "9%", "--borrow-fee", "3%"]])]
    figures, fills, _ = run(prices, *words)
    last = {name: float(list(csv.DictReader(Path(prices, f"{name}.csv").open()))[-1]["Close"])
            for name in NAMES}
    worth = 1e5 + figures["deposits"] - figures["interest_paid"]
    for fill in fills:
        units = float(fill["quantity"]) * (1 if fill["side"] == "buy" else -1)
        worth += units * (last[fill["symbol"]] - float(fill["price"])) - float(fill["commission"])
    expect(worth, figures["final_equity"], words)
    tests = [fold["out_of_sample"] for fold in figures["folds"]]
    expect(sum(test["fills"] for test in tests), len(fills), words)
    expect(sum(test["interest_paid"] for test in tests), figures["interest_paid"], words)
    for test, later in zip(tests, tests[1:]):
        expect(test["final_equity"], later["initial_cash"], words)
    expect(tests[-1]["final_equity"], figures["final_equity"], words)


Path("walker.stl").write_text(PROGRAM)
subprocess.run(["bourse", "build", "walker.stl"], check=True)
for name in ("together", "holidays"):
    write_prices(Path(name), name)
for seed in range(40):
    check_one_setting(random.Random(seed))
    check_books(random.Random(seed))
