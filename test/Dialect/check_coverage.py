"""Fails if an op lacks an example in its description, or a case in Ops/.

usage: check_coverage.py OPS.md
"""
import re
import sys
from pathlib import Path

tests = "".join(path.read_text() for path in (Path(__file__).parent / "Ops").glob("*.mlir"))
sections = re.findall(r"^### `(bourse\.\S+)`(.*?)(?=^##+ [^#]*`|\Z)",
                      Path(sys.argv[1]).read_text(), re.M | re.S)
faults = [] if sections else ["found no ops"]
for name, text in sections:
    use = re.compile(r"(?<![!#])" + re.escape(name) + r"(?![\w.])")
    if not any(map(use.search, re.findall(r"```mlir(.*?)```", text, re.S))):
        faults.append(f"{name} has no example")
    if not use.search(tests):
        faults.append(f"{name} has no test")
sys.exit("\n".join(faults) or None)
