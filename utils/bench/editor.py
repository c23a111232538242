"""A small client of `bourse lsp`."""
import json
import subprocess
from typing import Any

MARKDOWN = ["markdown", "plaintext"]
EVERYTHING = {"textDocument": {
    "hover": {"contentFormat": MARKDOWN},
    "completion": {"completionItem": {"documentationFormat": MARKDOWN}},
    "signatureHelp": {"signatureInformation": {
        "documentationFormat": MARKDOWN, "parameterInformation": {"labelOffsetSupport": True}}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True,
                       "symbolKind": {"valueSet": list(range(1, 27))}},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
                   "isPreferredSupport": True},
    "publishDiagnostics": {"tagSupport": {"valueSet": [1]}, "versionSupport": True},
    "semanticTokens": {}}}


class Editor:
    """Has one file open."""

    def __init__(self, bourse: str, name: str, text: str = "",
                 capabilities: object = EVERYTHING) -> None:
        self.server = subprocess.Popen([bourse, "lsp"], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        self.document = {"uri": name if ":" in name else f"file:///folder/{name}"}
        self.version = 0
        self.offered = self.ask("initialize", capabilities=capabilities)["capabilities"]
        self.send("initialized", {})
        self.send("textDocument/didOpen", {"textDocument": {
            **self.document, "languageId": name.partition(":")[2], "version": 0, "text": text}})
        self.diagnostics = self.receive()["params"]["diagnostics"]

    def send(self, method: str, parameters: object, **more: object) -> None:
        body = json.dumps(dict(more, jsonrpc="2.0", method=method, params=parameters),
                          ensure_ascii=False).encode()
        assert self.server.stdin
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        length = int(self.server.stdout.readline().partition(b":")[2])
        return json.loads(self.server.stdout.read(length + 2))

    def ask(self, method: str, **parameters: object) -> Any:
        self.send(method, dict(parameters, textDocument=self.document), id=1)
        return self.receive()["result"]

    def change(self, text: str) -> None:
        self.version += 1
        self.send("textDocument/didChange", {
            "textDocument": {"uri": self.document["uri"], "version": self.version},
            "contentChanges": [{"text": text}]})
        self.diagnostics = self.receive()["params"]["diagnostics"]

    def close(self) -> int:
        """Gives the server's exit status."""
        self.ask("shutdown")
        self.send("exit", None)
        self.server.communicate()
        return self.server.returncode
