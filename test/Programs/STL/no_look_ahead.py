"""Changing the bars and the series after a day changes no print and no fill up to that day.

There is no limit on steps, so idle laps are skipped by scans that do read ahead.
"""
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Differential"))
generate = __import__("against_reference").generate
made_prices = __import__("made_prices")


def observe(folder, level, options):
    """The prints and the fills, each of which starts with its date; or no fills after an error."""
    command = ["bourse", "run", level, "main.stl", *options, "--quiet", "--trades", "-"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    return result.returncode, [line for line in result.stdout.splitlines() if line[:2] == "20"]


def main(folder):
    compared = changed = scans = 0
    for seed in [*range(1, 49), *range(51, 120, 4)]:
        text, (_, kind, *terms) = generate(seed, Path())
        day = "2020-01-24" if kind == "hourly" else f"2020-0{random.Random(seed).randint(3, 5)}-15"
        shutil.rmtree(folder, ignore_errors=True)
        made_prices.write_prices(folder / "true", kind)
        made_prices.write_prices(folder / "changed", kind, changed_after=day)
        (folder / "main.stl").write_text(re.sub(r"print (?!today)", "print today(), ", text))
        scans += "bourse.market.scan quiet" in subprocess.run(
            "bourse-translate --import-stl main.stl | bourse-opt --bourse-optimize", shell=True,
            cwd=folder, capture_output=True, text=True).stdout
        for level in ("-O0", "-O2"):
            statuses, runs = zip(*(observe(folder, level, [
                word.replace(kind, data) for word in ["--data", kind, *terms]])
                for data in ("true", "changed")))
            past = [[line for line in run if line[:10] <= day
                     and not (any(statuses) and re.search(",(buy|sell),", line))] for run in runs]
            assert past[0] == past[1], f"seed {seed} sees the future at {level}"
            compared += len(past[0])
            changed += runs[0] != runs[1]
    assert compared > 500 and changed > 20 and scans > 8, (compared, changed, scans)


main(Path(sys.argv[1]))
