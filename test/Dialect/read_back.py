"""Runs each program's IR through upstream's passes and ours, reading it back after each.

usage: read_back.py PROGRAM...
"""
import subprocess
import sys
import tempfile
from pathlib import Path


def run(*command, text=None):
    return subprocess.run(command, input=text, text=True, check=True,
                          stdout=subprocess.PIPE).stdout


for program in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as folder:
        run("bourse-opt", "--sccp", "--inline", "--canonicalize", "--bourse-pipeline",
            "--mlir-disable-threading", "--mlir-print-ir-after-all",
            "--mlir-print-ir-after-change", "--mlir-print-ir-module-scope",
            f"--mlir-print-ir-tree-dir={folder}",
            text=run("bourse", "build", "--emit=mlir", program))
        stages = [path.read_text().partition("\n")[2] for path in Path(folder).rglob("*.mlir")]
        assert len(stages) > 2, program
        run("bourse-opt", "--split-input-file", text="// -----\n".join(stages))
