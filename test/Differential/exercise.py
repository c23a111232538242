"""Counts the generated programs that each optimising pass changes, and fails if there are none.

The seeds are the first of those that the other tests here run.
"""
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import against_reference
import compare
import folds

OPTIMISE = "--bourse-pipeline"
# These are counted as passes, since those that make them also make plain scans and sifts.
MARKS = {"steering": "bourse.market.steer", "counting": "} -> f64",
         "gathering": "bourse.market.gather", "noted targets": "bourse.market.target_each",
         "members": "bourse.market.members", "idle plots": "bourse.market.plot_is_idle"}


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True)


def list_passes(pipeline):
    """Each with its options."""
    dump = run(["bourse-opt", pipeline, "--dump-pass-pipeline"], "func.func @main() { return }")
    return set(re.findall(r"[(,]\s*([a-z-]+)(\{.*?\})?(?=\s*[,)])", dump.stderr))


def find_changers(language, text):
    code = run(["bourse-translate", f"--import-{language}"], text).stdout
    dumps = run(["bourse-opt", OPTIMISE, "--mlir-disable-threading", "--mlir-print-ir-after-all",
                 "--mlir-print-ir-after-change", "-o", "/dev/null"], code).stderr
    names = set(re.findall(r"IR Dump After \w+ \(([a-z-]+)\)", dumps))
    names |= {name for name, mark in MARKS.items() if mark in dumps}
    # It expands every wait, but optimises only where it makes a scan.
    return names if "bourse.market.scan %" in dumps else names - {"bourse-expand-waits"}


def main():
    programs = [("stl", against_reference.generate(seed, Path())[0])
                for seed in [*range(1, 76), *range(77, 142, 5)]]
    programs += [("stl", folds.generate(seed)[0]) for seed in range(1, 5)]
    programs += [(language, compare.generate(language, seed)[0])
                 for language in ("mlang", "markont", "marz") for seed in range(1, 13)]
    programs += [("marz", compare.generate("marz_loops", seed)[0]) for seed in range(1, 4)]
    with ThreadPoolExecutor() as pool:
        counts = Counter(name for names in pool.map(find_changers, *zip(*programs))
                         for name in names)
    passes = {name for name, _ in
              list_passes(OPTIMISE) - list_passes(OPTIMISE + "=optimize=false")} | set(MARKS)
    for name in sorted(passes):
        print(f"{name} changed {counts[name]} of {len(programs)} programs")
    return int(len(passes) < 10 or not all(counts[name] for name in passes))


sys.exit(main())
