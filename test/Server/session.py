"""Prints what the server says of a file, and at each `‸` in it. The marks are not sent."""
import sys

from editor import Editor


def get_lines(text):
    return [line.encode("utf-16-le") for line in text.split("\n")]


def main():
    marked = open(sys.argv[1], encoding="utf-8").read()
    text = marked.replace("‸", "")
    lines = get_lines(text)

    def show(span):
        start, end = span["start"], span["end"]
        stop = 2 * end["character"] if end["line"] == start["line"] else None
        text = lines[start["line"]][2 * start["character"]:stop].decode("utf-16-le")
        return f"{start['line']}:{text}"

    def show_symbols(symbols):
        return " ".join(symbol["name"] + (f"[{show_symbols(symbol['children'])}]"
                                          if symbol.get("children") else "") for symbol in symbols)

    editor = Editor("bourse", sys.argv[1], text.replace("\n", "\r\n"))
    for problem in editor.diagnostics:
        print(["error", "warning", "note", "dim"][problem["severity"] - 1],
              f"<{show(problem['range'])}>", problem["message"])
        for fix in editor.ask("textDocument/codeAction", range=problem["range"]):
            for edit in fix["edit"]["changes"][editor.document["uri"]]:
                if fix["diagnostics"] == [problem]:
                    print(f"fix <{show(edit['range'])}> <{edit['newText']}>")
    print("outline", show_symbols(editor.ask("textDocument/documentSymbol")))
    if tokens := editor.ask("textDocument/semanticTokens/full")["data"]:
        print("tokens", *tokens)
    parts = marked.split("‸")
    for count in range(1, len(parts)):
        before = get_lines("".join(parts[:count]))
        at = {"line": len(before) - 1, "character": len(before[-1]) // 2}
        print("at", at["line"])
        for place in editor.ask("textDocument/definition", position=at):
            print(f"defined <{show(place['range'])}>")
        if hover := editor.ask("textDocument/hover", position=at):
            print("hover", *(line for line in hover["contents"]["value"].split("\n")
                             if line and not line.startswith("```")))
        if call := editor.ask("textDocument/signatureHelp", position=at):
            print("call", call["signatures"][call["activeSignature"]]["label"],
                  call["activeParameter"])
        items = editor.ask("textDocument/completion", position=at)["items"]
        if typed := show(items[0]["textEdit"]["range"]).partition(":")[2]:
            print("offers", *sorted(item["label"] for item in items
                                    if item["label"].startswith(typed)))
    sys.exit(editor.close())


main()
