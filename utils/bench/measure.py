"""Builds and times the programs of the benchmarks."""
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "build/bench"
BOURSE = str(ROOT / "build/bin/bourse")


@dataclass
class Timing:
    seconds: float
    peak_mib: float
    output: str


@dataclass
class Row:
    name: str
    ours: Timing
    baseline: Timing | None = None
    # The most that our time may be: over the baseline's, or else in seconds.
    target: float | None = None


def run(*command: object) -> str:
    # These slow numpy down, and have no bearing on anything else.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("OPENBLAS_")}
    return subprocess.run([str(word) for word in command], cwd=WORK, env=environment,
                          check=True, stdout=subprocess.PIPE, text=True).stdout


def measure(*command: object, repeats: int = 5) -> Timing:
    """The best wall time of a whole process, and its peak resident memory."""
    start = time.perf_counter()
    output = run("/usr/bin/time", "-o", "peak", "-f", "%M", *command)
    best = time.perf_counter() - start
    for _ in range(repeats):
        start = time.perf_counter()
        run(*command)
        best = min(best, time.perf_counter() - start)
    return Timing(best, int((WORK / "peak").read_text()) / 1024, output)


def measure_python(script: str, *arguments: object) -> Timing:
    """The time that a script reports on its last line, which leaves out its imports."""
    timing = measure("/usr/bin/python3", HERE / "baselines" / script, *arguments, repeats=0)
    *answer, seconds = timing.output.splitlines()
    return Timing(float(seconds), timing.peak_mib, "\n".join(answer))


def write(name: str, text: str) -> str:
    (WORK / name).write_text(text, encoding="utf-8")
    return name


def build(name: str, size: int = 0) -> str:
    """Compiles a program of the programs folder, with SIZE replaced."""
    text = (HERE / "programs" / name).read_text(encoding="utf-8").replace("SIZE", str(size))
    if name.endswith(".txt"):
        text = run(BOURSE, "fmt", "--marz", write(name, text))
        name = name.removesuffix(".txt") + ".mz"
    return build_source(write(name, text))


def build_source(name: str) -> str:
    executable = "./" + name.replace(".", "-")
    run(BOURSE, "build", name, "-o", executable)
    return executable


def build_baseline(name: str) -> str:
    executable = "./baseline-" + name.split(".")[0]
    compiler = ["clang-22"] if name.endswith(".c") else ["clang++-22", "-std=c++20"]
    run(*compiler, "-O2", HERE / "baselines" / name, "-o", executable)
    return executable


def make_prices(symbols: int, bars: int, minutes: int = 0) -> Path:
    folder = WORK / f"prices-{symbols}x{bars}"
    if not folder.exists():
        run("python3", ROOT / "utils/make-sample-prices.py", folder,
            "--symbols", symbols, "--bars", bars, "--minutes", minutes)
    return folder
