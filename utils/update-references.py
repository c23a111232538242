#!/usr/bin/env python3
"""Writes the op and pass references, the library's tables and the man page's run options."""
import argparse
import re
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"
NOTE = "<!-- Generated from include/bourse by utils/update-references.py. -->\n"


def describe_effects(line: re.Match[str]) -> str:
    """Spells TableGen's list of C++ names as a sentence."""
    effects = re.findall(r"::(Read|Write) on ::bourse::(\w+)Resource", line[1])
    parts = [f"{kind.lower()}s " + ", ".join(name for each, name in effects if each == kind)
             for kind in dict.fromkeys(kind for kind, _ in effects)]
    return f"Effects: {'; '.join(parts) or 'none'}."


def read(path: Path) -> str:
    text = re.sub(r"<!--.*?-->|\[TOC\]", "", path.read_text())
    text = re.sub(r"Effects: `(.*)`", describe_effects, text)
    return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"


def ask(*command: object) -> str:
    return subprocess.run(list(map(str, command)), input="", capture_output=True,
                          encoding="utf-8", check=True).stdout


def insert(page: str, start: str, text: str, end: str) -> str:
    before, _, rest = (DOCS / page).read_text().partition(start)
    return before + start + text + end + rest.partition(end)[2]


def list_run_options(bourse: Path) -> str:
    lines = []
    for language in ("STL", "Mlang", "Markont", "Marz"):
        lines.append(f".SS {language}")
        for option, meaning in re.findall(r"^  (--\S+(?: \S+)?)\s+(.*)", ask(
                bourse, "run", "--lang", language, "-", "--help"), re.MULTILINE):
            lines += [".TP", f".B {option}", f"\\&{meaning}"]
    return "".join(line.replace("-", r"\-") + "\n" for line in lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, nargs="?", default=Path("build"))
    parser.add_argument("--check", action="store_true", help="only say if they are out of date")
    options = parser.parse_args()
    generated = options.build / "include/bourse"
    pages = {
        "bourse.1": insert("bourse.1", '.\\" Generated from --help.\n',
                           list_run_options(options.build / "bin/bourse"), '.\\" End.'),
        "stl.md": insert("stl.md", "<!-- Generated from the library's declarations. -->\n\n",
                         ask(options.build / "bin/bourse-translate", "--describe-stl-library"),
                         "<!-- End. -->"),
        "ops.md": f"{NOTE}\n{read(generated / 'Dialect/Ops.md')}",
        "passes.md": (f"{NOTE}\n# Passes\n\n"
                      f"## Front-end\n\n{read(generated / 'Frontend/Passes.md')}\n"
                      f"## Transforms\n\n{read(generated / 'Transforms/Passes.md')}\n"
                      f"## Conversion\n\n{read(generated / 'Conversion/Passes.md')}"),
    }
    for name, text in pages.items():
        if not options.check:
            (DOCS / name).write_text(text)
        elif (DOCS / name).read_text() != text:
            print(f"docs/{name} is out of date; run utils/update-references.py")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
