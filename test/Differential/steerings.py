"""Generated portfolios, with targets at every bar, must fill as the reference does.

The equity of one, of two and of more stocks is each followed in another way, so the programs get
that many price files. Their sweeps must also give the same figures at -O0 and -O2, to the last bit.
"""
import itertools
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import against_reference
from made_prices import NAMES, write_prices
from seeded_runs import make_parser

STOCKS = [*NAMES, *(f"S{number}" for number in range(8))]
TERMS = [["--allow-short"]] * 3 + [["--fractional"], ["--fill", "close"]] * 2 + [
    ["--commission", "0.1%"], ["--slippage", "0.05%"], ["--cash", "900"],
    ["--commission-fixed", "2"], ["--leverage", "2", "--interest", "60%"], ["--dividends"],
    ["--allow-short", "--borrow-fee", "20%"]]


class Generator:
    def __init__(self, draw, stocks):
        self.draw, self.pick = draw, lambda *choices: draw.choice(choices)
        self.stocks = [f'"{name}"' for name in stocks]
        self.scale = self.pick(1, 1, 1, 1.7, 2, -0.8, 30)

    def state(self):
        stock = self.pick(*self.stocks)
        return self.pick(f"sma({stock}, 3) > sma({stock}, 17)", f"roc({stock}, $w) < 0.5")

    def weight(self, stock):
        return f"{self.scale} * " + self.pick(
            "1", "1", f"rsi({stock}, $w) / 100", f"({self.state()})",
            f"($w / 9 - ({self.state()}))", f"min(1, 1.5 / stddev(roc({stock}, 1), 6))",
            f"0.4 / floor(rsi({stock}, 4) / 7)")

    def targets(self):
        stocks = self.draw.sample(self.stocks, self.pick(len(self.stocks), len(self.stocks), 1))
        names = ", ".join(stocks)
        weights = [f"{self.weight(stock)} / {len(stocks)}" for stock in stocks]
        strengths = [f"rsi({stock}, 9)" for stock in stocks]
        shares = [f"{self.scale} * {each} / ({' + '.join(strengths)})" for each in strengths]
        singly = " ".join(f"target({stock}, {weight});" for stock, weight in zip(stocks, weights))
        return self.pick(
            *[singly] * 3,
            f"rebalance([{names}], [{', '.join(weights)}]);", f"rebalance([{names}]);",
            f"rebalance([{names}], [{', '.join(shares)}]);",
            f"foreach %s ([{names}]) target(%s, {self.weight('%s')} / {len(stocks)});")

    def program(self):
        first, other, state, stock = (self.targets(), self.targets(), self.state(),
                                      self.pick(*self.stocks))
        look = self.pick("position", "bars_held", "entry_price") + f"({stock})"
        body = self.pick(first, first, f"if ({state}) {{ {first} }} else {{ {other} }}",
                         f"{first}\n  if ({state}) {{ {self.pick(other, 'rebalance([]);')} }}",
                         f"rebalance([]); if (day() == 15) if ({look} > 1000000) print 1; "
                         f"target({stock}, 1);")
        extra = self.pick(*[""] * 4, "print cash();", "deposit(300);", f"buy 2.5 {stock};",
                          f"stop_loss({stock}, price({stock}) * 0.97);")
        parts = [body] + [f"if (day() == 12) {extra}"] * bool(extra)
        self.draw.shuffle(parts)
        start = self.pick(*[""] * 4, f"buy 3 {stock}; next(); buy 1 {stock}; next(); "
                                     f"print entry_price({stock});")
        return (f'$w = param("w", 4); next(20); {start}\n'
                "while (next()) {\n  " + "\n  ".join(parts) + "\n}\n")


def generate(seed, prices):
    draw = random.Random(seed)
    loaded = draw.sample(STOCKS, draw.choice([1, 1, 2, 2, 2, 3, 5, 8, 9]))
    kind, folder = draw.choice(["crowd"] * 5 + ["ragged crowd"]), prices / str(seed)
    folder.mkdir()
    for name in loaded:
        shutil.copy(prices / kind / f"{name}.csv", folder)
    terms = dict.fromkeys(map(tuple, draw.sample(TERMS, draw.randint(0, 5))))
    if ("--allow-short", "--borrow-fee", "20%") in terms:
        terms.pop(("--allow-short",), None)
    traded = loaded[:max(1, len(loaded) - (draw.random() < 0.2))]
    return Generator(draw, traded).program(), ["--data", str(folder), *itertools.chain(*terms)]


def compare(bourse, prices, seed):
    text, options = generate(seed, prices)

    def run(*words):
        done = subprocess.run([bourse, *words], input=text, text=True, capture_output=True,
                              timeout=120)
        return done.stdout

    kind, how = against_reference.check(bourse, text, options)
    plain, optimised = (run("run", level, "--lang", "stl", "-", *options, "--sweep", "w=3:5:1",
                            "--quiet", "--results", "-") for level in ("-O0", "-O2"))
    if plain != optimised:
        kind, how = "differ", "its sweep differs at -O2 from -O0"
    is_steered = "market.steer" in run("build", "--emit=mlir-opt", "--lang", "stl", "-")
    return kind, is_steered and plain.count("\n") == 4, f"seed {seed} {options}: {how}\n{text}"


def main():
    options = make_parser(__doc__, count=60).parse_args()
    bourse = options.bourse
    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor() as pool:
        for kind in ("crowd", "ragged crowd"):
            write_prices(Path(name) / kind, kind)
        results = list(pool.map(compare, itertools.repeat(bourse), itertools.repeat(Path(name)),
                                range(options.seed, options.seed + options.count)))
    counts = Counter(kind for kind, _, _ in results)
    steered = sum(is_steered for _, is_steered, _ in results)
    print(*[fault for kind, _, fault in results if kind == "differ"][:4], dict(counts),
          f"{steered} were steered", sep="\n")
    return int(counts["differ"] > 0 or min(counts["match"], steered) < 0.5 * options.count)


if __name__ == "__main__":
    sys.exit(main())
