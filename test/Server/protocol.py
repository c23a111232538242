"""Checks the server against what LSP 3.17 asks of its life, and of a client's capabilities."""
import json
import re
import subprocess
import unittest

from editor import Editor

TEXT = '$function f($a) { $b = sma("A", 2); }\nprint “a”, “b”;\n'
IN_SMA = {"line": 0, "character": 24}
IN_CALL = {"line": 0, "character": 28}
QUOTES = {"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 9}}


def converse(*messages):
    """Gives each reply's error code or "ok", and the exit status."""
    bodies = [(each if isinstance(each, str) else json.dumps({"jsonrpc": "2.0", **each})).encode()
              for each in messages]
    result = subprocess.run(["bourse", "lsp"], capture_output=True, input=b"".join(
        b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies))
    replies = map(json.loads, re.split(rb"Content-Length: \d+\r\n\r\n", result.stdout)[1:])
    return [reply.get("error", {}).get("code", "ok") for reply in replies], result.returncode


def request(method):
    return {"id": 1, "method": method, "params": {"capabilities": {}}}


class Life(unittest.TestCase):
    opening = {"method": "textDocument/didOpen", "params": {
        "textDocument": {"uri": "file:///a.stl", "languageId": "stl", "version": 0, "text": "?"}}}

    def test_nothing_is_served_before_initialize(self):
        self.assertEqual(converse(request("shutdown"), request("unknown"), self.opening,
                                  {"method": "exit"}), ([-32002, -32002], 1))

    def test_nothing_is_served_after_shutdown(self):
        self.assertEqual(converse(request("initialize"), request("initialize"), request("unknown"),
                                  request("shutdown"), request("textDocument/hover"), self.opening,
                                  {"method": "exit"}),
                         (["ok", -32600, -32601, "ok", -32600], 0))

    def test_a_broken_message_is_answered(self):
        self.assertEqual(converse("{", "[]", request("initialize")), ([-32700, -32600, "ok"], 1))


class Capabilities(unittest.TestCase):
    def open(self, *arguments):
        editor = Editor("bourse", *arguments)
        self.addCleanup(editor.close)
        return editor

    def test_a_plain_client_gets_plain_answers(self):
        editor = self.open("a.stl", TEXT, {})
        self.assertFalse({"codeActionProvider", "semanticTokensProvider"} & set(editor.offered))
        self.assertEqual(editor.ask("textDocument/codeAction", range=QUOTES), [])
        hover = editor.ask("textDocument/hover", position=IN_SMA)["contents"]
        self.assertEqual(hover["kind"], "plaintext")
        self.assertNotIn("`", hover["value"])
        form = editor.ask("textDocument/signatureHelp", position=IN_CALL)["signatures"][0]
        self.assertEqual(form["documentation"]["kind"], "plaintext")
        self.assertEqual(form["parameters"][0]["label"], "%stock")
        self.assertEqual([(each["name"], each.get("containerName"), "location" in each)
                          for each in editor.ask("textDocument/documentSymbol")],
                         [("f", None, True), ("$a", "f", True), ("$b", "f", True)])
        self.assertEqual(self.open("a.mz", "→1;→← a remark", {}).diagnostics, [])

    def test_markdown_is_marked(self):
        editor = self.open("a.stl", TEXT)
        form = editor.ask("textDocument/signatureHelp", position=IN_CALL)["signatures"][0]
        self.assertEqual(form["documentation"]["kind"], "markdown")
        self.assertEqual(form["parameters"][0]["label"], [4, 10])

    def test_no_fix_is_offered_twice(self):
        editor = self.open("a.stl", TEXT)
        fixes = editor.ask("textDocument/codeAction", range=QUOTES)
        self.assertEqual([len(fix["diagnostics"]) for fix in fixes], [2])
        self.assertEqual(editor.ask("textDocument/codeAction", range=QUOTES,
                                    context={"diagnostics": [], "only": ["refactor"]}), [])

    def test_every_function_of_the_library_is_described(self):
        items = self.open("a.stl").ask("textDocument/completion", position=IN_SMA)["items"]
        functions = [item for item in items if item["kind"] == 3]
        self.assertGreater(len(functions), 100)
        self.assertEqual([item["label"] for item in functions if "documentation" not in item], [])


unittest.main()
