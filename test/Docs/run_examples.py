"""Runs the examples in Markdown files, and checks their links.

A block whose fence names a file, as in ```stl hello.stl, is written to that file. If
it is a path under docs/, it must equal that file instead. In a ```console block, each
line after "$ " is run, and must print the lines that follow; "..." stands for any lines.
"""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def run(command, folder):
    result = subprocess.run(["bash", "-c", command], cwd=folder, text=True, timeout=300,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.stdout.strip("\n") + "\n" if result.stdout else ""


def find_faults(page, folder):
    shutil.copytree(ROOT / "docs/examples", folder / "docs/examples")
    text = page.read_text()
    for target in re.findall(r"\]\(([^)#]+)[^)]*\)", BLOCK.sub("", text)):
        if not (page.parent / target).exists():
            yield f"broken link to {target}"
    for language, name, body in BLOCK.findall(text):
        if name.startswith("docs/"):
            if (ROOT / name).read_text() != body:
                yield f"the copy of {name} is out of date"
        elif name:
            (folder / name).write_text(body)
        elif language in ("stl", "mlang", "markont", "marz"):
            yield f"this example has no file name, so nothing runs it:\n{body}"
        for command, expected in COMMAND.findall(body) if language == "console" else []:
            output = run(command, folder)
            pattern = re.escape(expected).replace(re.escape("...\n"), r"(?:.*\n)*") \
                if "\n...\n" in "\n" + expected else re.escape(expected)
            if not re.fullmatch(pattern, output):
                yield f"$ {command}\n{output}"


def main():
    faults = []
    for page in map(Path, sys.argv[1:]):
        with tempfile.TemporaryDirectory() as folder:
            faults += [f"{page}: {fault}" for fault in find_faults(page, Path(folder))]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
