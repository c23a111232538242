"""A market expression's history is what it gave, bar by bar, whatever comes later."""
import random
import subprocess
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TESTS / "Differential"))
generator = __import__("generate_stl")

# `$asks` decides on which bars the program looks back at all.
PROGRAM = """$w = 4; $k = 1.5; @seen = []; $volumes = 0;
{functions}
$function same($a, $b) {{
  return isnan($a) AND isnan($b) OR $a == $b OR abs($a - $b) <= abs($b) / 1000000000;
}}
while (1) {{
  if ({volumes} <> $volumes) {{
    $volumes = {volumes};
    @seen = append(@seen, {expression});
  }}
  $last = len(@seen) - 1;
  if ($last > 12 AND rises("DEMO", 3) >= {asks}) {{
    $mean = (at(@seen, $last) + at(@seen, $last - 1) + at(@seen, $last - 2)) / 3;
    print today(), same(ago({expression}, 11), at(@seen, $last - 11)),
      same(sma({expression}, 3) + 1000, $mean + 1000), ema({expression}, 5);
  }}
  next();
}}
"""


def write_prices(folder, last_true_day):
    """Each stock misses its own days, and has a new volume at each bar."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in ("DEMO", "DEMOB"):
        holidays, rows = random.Random(name), ["Date,Open,High,Low,Close,Volume"]
        lines = (TESTS.parent / f"docs/examples/prices/{name}.csv").read_text().splitlines()
        for count, line in enumerate(lines[2:700]):
            day, *cells = line.split(",")
            scale = 1.1 if day > last_true_day else 1
            if holidays.random() > 0.1 or count == 0:
                rows.append(",".join([day, *(str(float(x) * scale) for x in cells[:4]),
                                      str(1000 + count)]))
        (folder / f"{name}.csv").write_text("\n".join(rows))


def main(folder):
    write_prices(folder / "true", "9999")
    write_prices(folder / "changed", "2021-06-01")
    for seed in range(30):
        draw = random.Random(seed)
        stocks = draw.choice([['"DEMO"'], ['"DEMO"', '"DEMOB"']])
        expression = generator.market_expression(draw, stocks, ["$k"])
        (folder / "main.stl").write_text(PROGRAM.format(
            functions=generator.FUNCTIONS, expression=expression, asks=draw.choice([0, 2, 3]),
            volumes=" + ".join(f"volume({name})" for name in stocks if name in expression)))
        runs = [subprocess.run(["bourse", "run", level, "main.stl", "--data", data, "--quiet"],
                               cwd=folder, capture_output=True, text=True, check=True)
                .stdout.splitlines() for level, data in (("-O2", "true"), ("-O0", "changed"))]
        assert len(runs[0]) > 20 and all(line.split()[1:3] == ["1", "1"] for line in runs[0]), \
            f"seed {seed}: {expression} differs from what it gave"
        past = [[line for line in run if line < "2021-06-01"] for run in runs]
        assert past[0] == past[1], f"seed {seed}: {expression} sees the future"


main(Path(sys.argv[1]))
