"""Changing the bars after a day changes no print and no fill up to that day."""
import random
import subprocess
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TESTS / "Differential"))
generate = __import__("generate_stl").generate


def write_prices(folder, last_true_day, draw):
    folder.mkdir(parents=True, exist_ok=True)
    for source in (TESTS.parent / "docs/examples/prices").glob("*.csv"):
        holidays = random.Random(source.name)
        rows = []
        for row in source.read_text().splitlines()[2:200]:
            day, *cells = row.split(",")
            if day > last_true_day:
                scale = draw.uniform(0.9, 1.1)
                row = ",".join([day] + [f"{float(cell) * scale:.2f}" for cell in cells])
            if holidays.random() > 0.1:
                rows.append(row)
        (folder / source.name).write_text("Date,Open,High,Low,Close,Volume\n" + "\n".join(rows))


def observe(folder, level, data):
    """The prints and the fills, each of which starts with its date."""
    command = ["bourse", "run", level, "main.stl", "--data", data, "--quiet", "--allow-short",
               "--trades", "-", "--from", "2020-02-01", "--max-steps", "100000"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return [line for line in result.stdout.splitlines() if line.startswith("20")]


def main(folder):
    compared = changed = 0
    for seed in range(28):
        draw = random.Random(seed)
        day = f"2020-0{draw.randint(4, 8)}-15"
        write_prices(folder / "true", "9999", draw)
        write_prices(folder / "changed", day, draw)
        (folder / "main.stl").write_text(generate(draw, may_idle=False)[0].replace(
            "print ", "print today(), "))
        for level in ("-O0", "-O2"):
            runs = [observe(folder, level, data) for data in ("true", "changed")]
            past = [[line for line in run if line[:10] <= day] for run in runs]
            assert past[0] == past[1], f"seed {seed} sees the future at {level}"
            compared += len(past[0])
            changed += runs[0] != runs[1]
    assert compared > 500 and changed > 8, (compared, changed)


main(Path(sys.argv[1]))
