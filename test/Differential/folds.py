"""Inner loops over `ago` must print, fill and fail as the reference does, at -O0 and at -O2."""
import itertools
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import against_reference
import generate_folds
from made_prices import CROWDS, KINDS, write_prices
from seeded_runs import make_parser


def generate(seed):
    draw = random.Random(seed)
    generator = generate_folds.Generator(draw)
    return generator.program(), draw.choice(CROWDS if generator.needs_crowd else KINDS)


def check(bourse, prices, seed):
    text, kind = generate(seed)
    options = ["--data", str(prices / kind)]
    outcome, how = against_reference.check(bourse, text, options)
    if outcome.startswith("too long"):
        plain, optimised = (against_reference.observe(bourse, level, text, options)
                            for level in ("-O0", "-O2"))
        if plain != optimised:
            outcome, how = "differ", "-O2 differs from -O0"
    remarks = subprocess.run([bourse, "build", "--remarks", "--emit=mlir-llvm", "--lang=stl", "-"],
                             input=text, text=True, capture_output=True).stderr
    is_folded = bool(re.search(r"became a stream, with .*a loop", remarks))
    return outcome, is_folded, how and f"seed {seed}, {kind}: {how}\n{text}"


def main():
    options = make_parser(__doc__, count=40).parse_args()
    bourse = options.bourse
    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor() as pool:
        for kind in (*KINDS, *CROWDS):
            write_prices(Path(name) / kind, kind)
        results = list(pool.map(check, itertools.repeat(bourse), itertools.repeat(Path(name)),
                                range(options.seed, options.seed + options.count)))
    counts = Counter(outcome for outcome, _, _ in results)
    folded = sum(is_folded for _, is_folded, _ in results)
    print(*[fault for _, _, fault in results if fault][:4], dict(counts), f"{folded} folded",
          sep="\n")
    return int(counts["differ"] > 0 or counts["match"] < 0.7 * options.count
               or folded < 0.4 * options.count)


if __name__ == "__main__":
    sys.exit(main())
