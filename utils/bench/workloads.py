"""The workloads. Each takes a factor for its size, and gives its rows."""
import csv
import random
import statistics
import time
from collections.abc import Callable
from functools import partial

from editor import Editor
from measure import (BOURSE, HERE, ROOT, WORK, Row, Timing, build, build_baseline, build_source,
                     make_prices, measure, measure_python, run, write)
from strategies import STRATEGIES, get_prices


def sweep(factor: int, is_compared: bool) -> list[Row]:
    prices = make_prices(1, 2148 * factor) / "DEMO.csv"
    command: list[object] = [build("sweep.stl"), "--data", prices, "--quiet",
                             "--sweep", "fast=2:101:1", "--sweep", "slow=102:400:1"]
    one = measure(*command, "--jobs", 1)
    if not is_compared:
        return [Row("STL sweep", one)]
    two = measure(*command, "--jobs", 2)
    for jobs, timing in ((1, one), (2, two)):
        run(*command, "--jobs", jobs, "--results", "sweep.csv")
        with open(WORK / "sweep.csv") as results:
            rows = list(csv.DictReader(results))
        timing.output = " ".join(str(sum(float(row[key] or 0) for row in rows))
                                 for key in ("final_equity", "max_drawdown_pct", "sharpe"))
    return [Row("STL sweep / C++", one, measure(build_baseline("sweep.cpp"), prices), 1.5),
            Row("STL sweep / numba", one, measure_python("sweep.py", prices), 1),
            Row("STL sweep, 2 threads / 1", two, one, 1 / 1.8)]


def load(factor: int, is_compared: bool) -> list[Row]:
    folder = make_prices(500 if is_compared else 50 * factor, 5000)
    loading = measure(build("load.stl"), "--data", folder, "--quiet")
    rotation = build_source(write("rotation.stl",
                                  (ROOT / "docs/examples/stl/rotation.stl").read_text()))
    baseline = measure_python("load.py", folder) if is_compared else None
    return [Row("STL load / pandas", loading, baseline, 1 / 3),
            Row("STL load and rotation", measure(rotation, "--data", folder, "--quiet"))]


def single_runs(factor: int, is_compared: bool) -> list[Row]:
    # Ten times the size would not fit in memory, so for growth the sizes are a tenth.
    share = 10 if is_compared else factor
    return [Row(f"{name}.stl, {symbols:,} × {bars:,} bars",
                measure(build(name + ".stl"), "--data", get_prices(symbols, bars), "--quiet",
                        repeats=1))
            for name, symbols, bars in (("screen", 100 * share, 5000),
                                        ("indicators", 1, 500000 * share))]


def against_c(program: str, kernel: str, size: int, target: float, factor: int,
              is_compared: bool) -> list[Row]:
    # Five more levels of Fibonacci are 11 times the calls.
    size = size + 5 * (factor > 1) if "fibonacci" in program else size * factor
    options = ["--wallet", "inf", "--market", "flat", "--no-loop-limit", "--no-log"]
    ours = measure(build(program, size), *(options if program.endswith(".mlang") else []))
    baseline = measure(build_baseline("kernels.c"), kernel, size) if is_compared else None
    return [Row(f"{program.replace('.txt', '.mz')} / C", ours, baseline, target)]


def against_python(name: str, size: int, target: float, factor: int,
                   is_compared: bool) -> list[Row]:
    twin = ["/usr/bin/python3", HERE / "baselines/algorithms.py", name, size]
    return [Row(f"{name}.mz / CPython", measure(build(name + ".txt", size * factor)),
                measure(*twin) if is_compared else None, target)]


def reals(factor: int, is_compared: bool) -> list[Row]:
    sizes = {"archimedes": 200, "gauss-legendre": 1000, "nested-roots": 5000,
             "sum-of-roots": 10000, "logistic-map": 1000, "compound": 1000}
    return [Row(f"{name}.mz", measure(build(name + ".txt", size * factor), "--digits",
                                      size * factor if name == "gauss-legendre" else 30), target=1)
            for name, size in sizes.items()]


def fractions(factor: int, is_compared: bool) -> list[Row]:
    rows = []
    # None of them is linear, so they have one size.
    for name, size in (("harmonic", 80000), ("mandelbrot-exact", 17), ("mandelbrot-exact", 50),
                       ("spectral-norm", 60), ("trial-division", 100000)) if is_compared else ():
        rows += against_python(name, size, 2 if name == "trial-division" else 1, 1, is_compared)
        rows[-1].name = f"{name}.mz at {size:,} / CPython"
    return rows


def rewriting(factor: int, is_compared: bool) -> list[Row]:
    text = (HERE / "programs/rewrite.mz").read_text(encoding="utf-8")
    command = [build_source(write("rewrite.mz", text.replace("SIZE__", f"{20000 * factor:6}")))]
    return [Row("rewrite.mz / --interpret", measure(*command),
                measure(*command, "--interpret") if is_compared else None, 1.2)]


def order_book(factor: int, is_compared: bool) -> list[Row]:
    draw = random.Random(1)
    # Buyers and sellers quote over the same 256 levels, so they trade throughout.
    orders = [(side, draw.randint(1, 256)) for side in ("BUY", "SELL") for _ in range(200)]
    draw.shuffle(orders)
    laps = 200000 * factor
    body = "".join(f"{side} 1 A LIMIT {price}\n" for side, price in orders)
    program = write("book.markont", f"""
        when (READY < 1) {{ SELL {laps} N LIMIT 1  SELL 1 N LIMIT 2  BUY 1 N MARKET
                            BUY 1 READY LIMIT 1  SELL 1 READY MARKET }}
        when (N < 2) {{ {body} BUY 1 N MARKET }}""")
    ours = measure(build_source(program), "--no-fast-forward")
    ours.output = ours.output[:ours.output.index("LAST N")]
    baseline = (measure(build_baseline("book.cpp"), write("orders.txt", body), laps)
                if is_compared else None)
    return [Row("Markont / C++ engine", ours, baseline, 1 / 3)]


def long_loops(factor: int, is_compared: bool) -> list[Row]:
    return [Row(f"{name}.markont", measure(build(f"{name}.markont", size)), target=0.1)
            for name, size in (("add", 10 ** (30 * factor)), ("multiply", 10 ** (15 * factor)),
                               ("double", 200 * factor))]


def start(factor: int, is_compared: bool) -> list[Row]:
    programs = {"stl": "print 1;", "mlang": "print 1", "mz": "→$println(1);→←",
                "markont": "when (A < 1) { BUY 1 A LIMIT 1 SELL 1 A MARKET }"}
    return [Row(f"bourse run one-line.{extension}",
                measure(BOURSE, "run", write(f"one-line.{extension}", text), repeats=20),
                target=0.05)
            for extension, text in programs.items() if is_compared]


def building(factor: int, is_compared: bool) -> list[Row]:
    if not is_compared:
        return []
    ours, twin = [], ["#include <cstdio>"]
    for n in range(11):
        steps = [f"$total = $total + $i * {n + 1};",
                 f"if ($total > 1000) $total = $total / {n + 2};", "$i = $i + 1;"]
        body = [f"while ($i < $n + {n}) {{", *steps, "}", "return $total;", "}"]
        ours += [f"$function f{n}($n) {{", "$total = 0; $i = 0;", *body]
        twin += [f"static double f{n}(double n) {{", "double total = 0, i = 0;",
                 *(line.replace("$", "") for line in body)]
    total = " + ".join(f"f{n}(100)" for n in range(11))
    write("hundred.stl", "\n".join(ours + [f"print {total};"]))
    write("hundred.cpp", "\n".join(twin + [f'int main() {{ std::printf("%.12g\\n", {total}); }}']))
    row = Row("bourse build / clang++ -O2", measure(BOURSE, "build", "hundred.stl", "-o", "a"),
              measure("clang++-22", "-O2", "hundred.cpp", "-o", "b"), 1)
    assert row.baseline
    row.ours.output, row.baseline.output = run("./a"), run("./b")
    return [row]


def make_long_programs(lines: int) -> dict[str, str]:
    numbers = range(lines)
    return {
        "stl": "$x = len([]);\n" + "".join(
            f"if ($x < {n}) {{ $x = $x + {n % 7}; print $x; }}\n" for n in numbers),
        "mlang": "".join(f"block b{n}\nVAR0 += {n % 7}\nif VAR0 < {n}\ngoto b{n}\n"
                         for n in numbers[::4]),
        "markont": "".join(f"when (A < {n + 1}) {{ BUY 1 A LIMIT {n + 1} SELL 1 A MARKET }}\n"
                           for n in numbers),
        "mz": "→$Number x = 0;        ↓\n↓                      ←\n" + "".join(
            f"→x += {n % 7}; $println(x);  ↓\n↓                      ←\n" for n in numbers[::2])}


def compiling(factor: int, is_compared: bool) -> list[Row]:
    return [Row(f"build {2000 * factor:,} lines of .{extension}",
                measure(BOURSE, "build", write(f"long.{extension}", text), "-o", "a", repeats=1))
            for extension, text in make_long_programs(2000 * factor).items()]


def editing(factor: int, is_compared: bool) -> list[Row]:
    rows = []
    for extension, text in make_long_programs(2000 * factor).items():
        editor = Editor(BOURSE, f"long.{extension}", text)
        times = []
        for blanks in range(11):
            start = time.perf_counter()
            editor.change(text + "\n" * blanks)
            times.append(time.perf_counter() - start)
        with open(f"/proc/{editor.server.pid}/status") as status:
            peak = next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))
        editor.close()
        rows.append(Row(f"a change to {2000 * factor:,} lines of .{extension}",
                        Timing(statistics.median(times), peak / 1024, ""), target=0.1))
    return rows


WORKLOADS: dict[str, Callable[[int, bool], list[Row]]] = {
    "sweep": sweep,
    **{name: partial(strategy.time, name) for name, strategy in STRATEGIES.items()},
    "single-runs": single_runs,
    "load": load,
    "stl-recursion": partial(against_c, "fibonacci.stl", "fibonacci-float", 38, 1.2),
    "stl-loop": partial(against_c, "mandelbrot.stl", "mandelbrot", 1000, 1.2),
    "mlang-loop": partial(against_c, "loop.mlang", "polynomial", 100000000, 5),
    "mlang-sieve": partial(against_c, "sieve.mlang", "sieve", 5000000, 2),
    "marz-loop": partial(against_c, "loop.txt", "hash", 30000000, 1.5),
    "marz-recursion": partial(against_c, "fibonacci.txt", "fibonacci", 36, 2.5),
    "marz-rewriting": rewriting,
    **{f"marz-{name}": partial(against_python, name, size, target) for name, size, target in (
        ("sieve", 1000000, 0.2), ("bubble-sort", 1000, 1 / 3), ("brainfuck", 25, 0.2),
        ("string", 1000000, 1), ("linked-list", 100000, 1), ("thirds", 1000000, 1),
        ("spigot", 1000, 1))},
    "marz-reals": reals,
    "marz-fractions": fractions,
    "markont": order_book,
    "markont-long": long_loops,
    "start": start,
    "build": building,
    "long-programs": compiling,
    "lsp": editing,
}
