"""Fails on an include that goes against the layers of docs/architecture.md.

usage: check_includes.py ROOT
"""
import graphlib
import re
import sys
from pathlib import Path

ENTRIES = "runtime"
FRONTENDS = [f"Frontend/{name}" for name in ("Markont", "Marz", "Mlang", "STL")]

# What each component may include directly. It may also include whatever those may.
BELOW = {
    "Base": [],
    "MarzSyntax": ["Base"],
    ENTRIES: ["Base"],
    "runtime/core": [ENTRIES],
    "runtime/reals": [ENTRIES, "MarzSyntax"],
    "runtime/market/data": ["runtime/core"],
    "runtime/market/account": ["runtime/market/data"],
    "runtime/market/series": ["runtime/market/data"],
    "runtime/market": ["runtime/market/account", "runtime/market/series"],
    "runtime/economy": ["runtime/core"],
    "runtime/book": ["runtime/core"],
    "runtime/grid/store": ["runtime/core", "runtime/reals"],
    "runtime/grid": ["runtime/grid/store"],
    "Backtest/Prices/Containers": ["Base"],
    "Backtest/Prices/Inference": ["Backtest/Prices/Containers", "runtime/market/data"],
    "Backtest/Prices": ["Backtest/Prices/Inference"],
    "Backtest/Results": ["runtime/market/account"],
    "Backtest/Report": ["Backtest/Results"],
    "Backtest/Sweep": ["Backtest/Results", "runtime/market"],
    "Backtest/Launch": ["Backtest/Prices", "Backtest/Report", "Backtest/Sweep"],
    "Dialect": ["LLVM", "runtime/reals"],
    "Frontend": ["Dialect"],
    **{name: ["Frontend"] for name in FRONTENDS},
    "Analysis": ["Dialect"],
    "Transforms": ["Analysis"],
    **{f"Transforms/{name}": ["Transforms"] for name in ("Book", "Grid", "Market", "Series")},
    "Conversion": ["Analysis"],
    "Server": ["Frontend"],
    "Stepper": ["runtime/book", "runtime/grid"],
    "Driver": ["Server", "Stepper", "Transforms", "Conversion", "Backtest/Launch"],
    "tools": ["Driver"],
    "LLVM": [],
}


def find_component(path):
    if re.match(r"(llvm|mlir)(-c)?/", path):
        return "LLVM"
    folder = re.sub(r"^(lib|include/bourse|bourse)/", "", path).rpartition("/")[0]
    return folder if folder in BELOW else None


def reach(component):
    return {component}.union(*map(reach, BELOW[component]))


def find_faults(root):
    headers = {}
    for top in ("include", "lib", "runtime", "tools"):
        for file in sorted((root / top).rglob("*")):
            if file.suffix not in (".h", ".c", ".cpp", ".def"):
                continue
            name = str(file.relative_to(root))
            own = find_component(name)
            if not own:
                yield f"{name}: its folder is in no layer"
                continue
            for target in re.findall(r'^\s*#\s*include\s*["<](.+)[">]', file.read_text(), re.M):
                other = find_component(target)
                if ".." in target or (other and other not in reach(own)):
                    yield f"{name}: {own} may not include {target}"
                headers.setdefault(name.removeprefix("include/"), []).append(target)
    try:
        graphlib.TopologicalSorter(headers).prepare()
    except graphlib.CycleError as error:
        yield "these include each other: " + " ".join(sorted(set(error.args[1])))


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(sys.argv[1]))) or None)
