"""Half-typed programs never stop the server, and the manual describes the whole library."""
import random
import sys
from pathlib import Path

from editor import Editor

QUERIES = ["completion", "hover", "signatureHelp", "definition", "documentSymbol", "codeAction",
           "semanticTokens/full"]


def type_examples(language, extension, rounds):
    draw = random.Random(1)
    texts = [path.read_text() for path in sorted(Path(sys.argv[1], language).glob("*" + extension))]
    editor = Editor("bourse", f"untitled:{language}")
    for _ in range(rounds):
        text = draw.choice(texts)
        cut = draw.randrange(len(text))
        rest = draw.choice(["", text[cut + draw.randint(1, 9):], draw.choice(texts)[-40:]])
        editor.change(text[:cut] + draw.choice(["", "", "😀", '"', "(", "{", "→", "\0"]) + rest)
        at = {"line": text.count("\n", 0, cut) + draw.choice([0, 0, 1000]),
              "character": draw.randint(0, 40)}
        for query in QUERIES:
            editor.ask("textDocument/" + query, position=at, range={"start": at, "end": at})
    assert editor.close() == 0


def check_library():
    editor = Editor("bourse", "a.stl")
    items = editor.ask("textDocument/completion", position={"line": 0, "character": 0})["items"]
    functions = [item for item in items if item["kind"] == 3]
    assert len(functions) > 90
    bare = [item["label"] for item in functions if "documentation" not in item]
    assert not bare, bare
    assert editor.close() == 0


for each in [("stl", ".stl"), ("mlang", ".mlang"), ("markont", ".markont"), ("marz", ".mz")]:
    type_examples(*each, int(sys.argv[2]))
check_library()
