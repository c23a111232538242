"""Generated STL programs must print and fill as the reference does, at -O0 and at -O2."""
import contextlib
import itertools
import json
import math
import random
import re
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import generate_machines
import generate_own_data
import generate_routines
import generate_stl
from made_prices import CROWDS, KINDS, THRONG, write_prices
from seeded_runs import make_parser

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from Reference import command as reference  # noqa: E402
from Reference.interpreter import TooLong  # noqa: E402

NEVER = math.inf


def generate(seed, prices):
    draw = random.Random(seed)
    if seed % 5 == 2:
        generator = generate_routines.Generator(draw)
        kind = draw.choice([*CROWDS * 3, THRONG] if generator.needs_crowd
                           else ["together"] * 3 + ["holidays"])
        return generator.program(), ["--data", str(prices / kind), *["--dividends"] * (seed % 2),
                                     *generate_machines.draw_terms(draw)]
    has_own_data = seed % 4 == 3
    text = generate_stl.generate(draw)[0] if seed % 4 == 0 else \
        (generate_own_data.Generator if has_own_data else generate_machines.Generator)(
            draw).program()
    folder = prices / draw.choice(KINDS)
    options = ["--data", str(folder), *generate_machines.draw_terms(draw),
               *["--dividends"] * (draw.random() < 0.3)]
    if has_own_data:
        options += ["--series", str(folder / "series"), *generate_own_data.draw_terms(draw)]
    return text, options


def are_same(left, right):
    try:
        return left == right or math.isclose(float(left), float(right), rel_tol=1e-8, abs_tol=1e-8)
    except (TypeError, ValueError):
        return False


def find_difference(expected, actual):
    """The first step at which the outcomes differ, and how."""
    differences = [(NEVER, None)]
    for wanted, got in ((expected.printed, actual.printed), (expected.fills, actual.fills)):
        for one, other in itertools.zip_longest(wanted, got, fillvalue=(10**9, "(nothing)")):
            words = [re.split(r"[ ,\[\]]", line) for _, line in (one, other)]
            if len(words[0]) != len(words[1]) or not all(map(are_same, *words)):
                differences.append((min(one[0], other[0]), f"{one[1]} expected, {other[1]} given"))
                break
    if expected.failed_line != actual.failed_line:
        differences.append((10**9, f"an error at line {expected.failed_line} expected, "
                                   f"and at line {actual.failed_line} given"))
    differences += [(10**9, f"{key} {value} expected, {actual.figures[key]} given")
                    for key, value in expected.figures.items()
                    if key in actual.figures and not are_same(value, actual.figures[key])]
    return min(differences, key=lambda difference: difference[0])


def observe(bourse, level, text, options):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "main.stl").write_text(text)
        run = subprocess.run([bourse, "run", level, "main.stl", *options, "--quiet", "--json",
                              "r.json", "--trades", "t.csv"], cwd=folder, text=True,
                             capture_output=True, timeout=120)
        printed = [(10**9, line) for line in run.stdout.splitlines()]
        if run.returncode != 0:
            error = re.search(r"^main\.stl:(\d+):\d+: error: ", run.stderr, re.MULTILINE)
            line = int(error.group(1)) if error and run.returncode == 1 else run.stderr[-300:]
            return reference.Outcome(line, printed, [], {}), run.stderr
        fills = [(10**9, line) for line in (folder / "t.csv").read_text().splitlines()[1:]]
        return reference.Outcome(None, printed, fills,
                                 json.loads((folder / "r.json").read_text())), run.stderr


def run_reference(text, options, *noise):
    def give_up(*_):
        raise TooLong()
    # Its own count of steps does not see all work, such as a very long window's.
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, 30)
    try:
        return reference.run(text, options, *noise)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def check(bourse, text, options):
    try:
        expected = run_reference(text, options)
    except TooLong:
        return "too long for the reference", None
    except Exception as error:
        return "differ", f"the reference broke: {error!r}"
    plain, optimised = (observe(bourse, level, text, options) for level in ("-O0", "-O2"))
    step, how = find_difference(expected, plain[0])
    if plain != optimised:
        how = find_difference(plain[0], optimised[0])[1] or "in the last digits or a message"
        return "differ", f"-O2 differs from -O0: {how}"
    if step == NEVER:
        return "match", None
    # Two equal averages, say, may round apart. That is no fault if the reference wavers too.
    for noise in range(1, 13):
        with contextlib.suppress(TooLong):
            if find_difference(expected, run_reference(text, options, noise))[0] <= step:
                return "match until rounding decides", None
    return "differ", how


def compare(bourse, prices, seed):
    text, options = generate(seed, prices)
    kind, how = check(bourse, text, options)
    return kind, how and f"seed {seed} {options}: {how}"


def main():
    parser = make_parser(__doc__, count=200)
    parser.add_argument("--step", type=int, default=1, help="from one seed to the next")
    parser.add_argument("--show", metavar="FOLDER", type=Path,
                        help="only write the first program and the prices there")
    options = parser.parse_args()
    bourse = options.bourse
    with tempfile.TemporaryDirectory() as name:
        prices = options.show or Path(name)
        for kind in (*KINDS, *CROWDS, THRONG):
            write_prices(prices / kind, kind)
        if options.show:
            text, words = generate(options.seed, prices)
            (prices / "main.stl").write_text(text)
            return print(prices / "main.stl", *words)
        seeds = [options.seed + index * options.step for index in range(options.count)]
        with ProcessPoolExecutor() as pool:
            results = list(pool.map(compare, itertools.repeat(bourse), itertools.repeat(prices),
                                    seeds))
    counts = Counter(kind for kind, _ in results)
    print(*[fault for _, fault in results if fault][:12], dict(counts), sep="\n")
    return int(counts["differ"] > 0 or counts["match"] < 0.95 * options.count)


if __name__ == "__main__":
    sys.exit(main())
