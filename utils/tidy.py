#!/usr/bin/env python3
"""Runs clang-tidy on the given files, skipping those that passed unchanged.

usage: tidy.py BUILD FILE...
"""
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STAMPS = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "bourse-tidy"


@cache
def find_inputs(path: Path) -> frozenset[Path]:
    """The file and the project's files that it includes, at any depth."""
    inputs = {path}
    for name in re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE):
        if name.startswith("bourse/") and name.endswith(".inc"):
            inputs.update((ROOT / "include" / name).parent.rglob("*.td"))
        for folder in (path.parent, ROOT, ROOT / "include"):
            if (folder / name).is_file():
                inputs |= find_inputs(folder / name)
    return frozenset(inputs)


def check(build: Path, commands: dict[str, str], path: Path) -> bool:
    digest = hashlib.sha256(commands.get(str(path), "").replace(str(ROOT), "").encode())
    for part in sorted(find_inputs(path)) + [ROOT / ".clang-tidy"]:
        digest.update(part.read_bytes())
    stamp = STAMPS / digest.hexdigest()
    if stamp.exists():
        return True
    command = ["clang-tidy-22", "--quiet", str(path)]
    includes = [f"-I{ROOT}", f"-I{ROOT}/include"]
    command += ["-p", str(build)] if str(path) in commands else ["--", *includes]
    if str(path) not in commands and path.suffix == ".cpp":
        command.append("-std=c++20")
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode == 0:
        stamp.touch()
    else:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1])
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {entry["file"]: entry["command"] for entry in entries}
    STAMPS.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda name: check(build, commands, ROOT / name), sys.argv[2:]))
    print(f"clang-tidy: {passed.count(True)} of {len(passed)} files are clean")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
