"""Runs generated programs in several ways, and checks that they all agree."""
import argparse
import importlib
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PRICES = Path(__file__).resolve().parents[2] / "docs/examples/prices"
EXTENSIONS = {"stl": ".stl", "machines": ".stl", "mlang": ".mlang", "markont": ".markont",
              "marz": ".mz", "marz_values": ".mz", "marz_loops": ".mz",
              "marz_plain_loops": ".mzp"}


def observe(command, folder, source):
    """The status, the output and the files that a run leaves."""
    result = subprocess.run(command, cwd=folder, capture_output=True, timeout=120,
                            input=b"one\n22\n")
    files = {}
    for path in folder.iterdir():
        if path.name not in (source, "program"):
            files[path.name] = path.read_bytes()
            path.unlink()
    errors = result.stderr.replace(b"./program:", source.encode() + b":")
    return result.returncode, result.stdout, errors, files


def summarise(run):
    status, output, errors, files = run
    hashes = {name: hash(data) for name, data in files.items()}
    return f"  status {status}, output {output[-200:]}, errors {errors[:300]}, files {hashes}"


def generate(language, seed):
    return importlib.import_module(f"generate_{language}").generate(random.Random(seed))


def compare(bourse, language, seed):
    text, options = generate(language, seed)
    options = [option.replace("{prices}", str(PRICES)) for option in options]
    source = "main" + EXTENSIONS[language]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / source).write_text(text, encoding="utf-8")
        build = observe([bourse, "build", f"-O{1 + seed % 3}", source, "-o", "program"],
                        folder, source)
        if build[0] != 0:
            return "refused", f"{language} {seed} does not compile:\n{build[2].decode()}"
        # Shortcuts are taken only without a limit, so a program that ends runs without one.
        if language.endswith("loops") and observe(["./program", *options], folder, source)[0] != 3:
            options = options[:-2]
        runs = {level: observe([bourse, "run", level, source, *options], folder, source)
                for level in ("-O0", "-O2")}
        status, output, errors, files = observe(["./program", *options], folder, source)
        runs["executable"] = (status, output, build[2] + errors, files)
        if language.startswith("marz"):
            walked = observe(["./program", "--interpret", *options], folder, source)
            # Only the walker has read every statement, so a message may differ in detail.
            runs["--interpret"] = (walked[0], walked[1], runs["executable"][2], walked[3])
    for mode, run in runs.items():
        if run != runs["-O0"] or run[0] not in (0, 1, 3):
            return "differs", (f"{language} {seed} {options}: {mode} differs from -O0\n"
                               f"{summarise(runs['-O0'])}\n{summarise(run)}\n")
    return f"status {status}", None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="+", choices=EXTENSIONS)
    parser.add_argument("--bourse", default="bourse")
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1, help="the first program's seed")
    parser.add_argument("--show", action="store_true", help="only print the first program")
    options = parser.parse_args()
    if options.show:
        print(generate(options.languages[0], options.seed)[0], end="")
        return 0
    bourse = os.path.abspath(options.bourse) if "/" in options.bourse else options.bourse
    failed = False
    for language in options.languages:
        seeds = range(options.seed, options.seed + options.count)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            results = list(pool.map(lambda seed: compare(bourse, language, seed), seeds))
        faults = [fault for _, fault in results if fault]
        print(*faults[:3], sep="\n", end="")
        print(f"{language}: {dict(sorted(Counter(kind for kind, _ in results).items()))}")
        failed |= bool(faults)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
