"""The permutation test must be calibrated: even on noise, and small on a planted pattern."""
import json
import math
import random
import subprocess
from datetime import date, timedelta
from pathlib import Path


def find_p(seed, memory, *words):
    """The stock rises, and each day repeats `memory` of the move before."""
    draw, rows, level, move = random.Random(seed), ["Date,Close"], 0, 0
    for day in range(400):
        move = memory * move + draw.gauss(0, 0.01)
        level += move + 0.001
        rows.append(f"{date(2020, 1, 1) + timedelta(day)},{100 * math.exp(level):.6f}")
    Path("DEMO.csv").write_text("\n".join(rows))
    return json.loads(subprocess.run(
        ["./cross", "--data", "DEMO.csv", "--sweep", "n=2:20:3", "--fill", "close", "--permute",
         "19", "--seed", str(seed), "--quiet", "--json", "-", *words],
        check=True, stdout=subprocess.PIPE).stdout)["p_value"]


for words in ([], ["--walk-forward", "100:100", "--rank", "sharpe"]):
    values = [find_p(seed, 0, *words) for seed in range(120)]
    # Kolmogorov's bound, which an even spread breaks once in a hundred times.
    gap = max(abs(sum(p < step / 20 + 1e-9 for p in values) / len(values) - step / 20)
              for step in range(1, 21))
    print(words, "largest gap", gap)
    assert gap < 1.63 / math.sqrt(len(values))
    assert all(find_p(seed, 0.6, *words) == 0.05 for seed in range(5))
