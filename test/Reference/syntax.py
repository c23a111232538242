"""Reads STL into a tree."""
import re

TOKEN = re.compile(
    r'''\s+|/\*.*?\*/|("(?:\\.|[^"\\])*"|[$%@]?[A-Za-z_]\w*|\d+\.?\d*|[<>=]=|<>|.)''', re.DOTALL)
LEVELS = [["OR"], ["AND"], ["<", "<=", ">", ">=", "==", "<>"], ["+", "-"], ["*", "/"]]


class Node:
    def __init__(self, kind, line, word=None, parts=()):
        self.kind, self.line, self.word, self.parts = kind, line, word, list(parts)

    def walk(self):
        yield self
        for part in self.parts:
            yield from part.walk()

    def assigned(self):
        return {node.word for node in self.walk() if node.kind in ("assign", "foreach")}


class Function:
    def __init__(self, sigil, parameters, body, visible):
        self.sigil, self.parameters, self.body = sigil, parameters, body
        self.shared = visible - set(parameters)


class Parser:
    def __init__(self, text):
        self.tokens, line = [], 1
        for match in TOKEN.finditer(text):
            if word := match.group(1):
                self.tokens.append((word.upper() if word in ("and", "or", "not") else word, line))
            line += match.group().count("\n")
        self.tokens = [("", line)] + self.tokens[::-1]
        # In `buy $n ["A"];` the brackets are a list.
        self.indexed = set(re.findall(r"@\w+|\$\w+(?=\[[^;]*?\] *=[^=])", text))

    @property
    def word(self):
        return self.tokens[-1][0]

    @property
    def line(self):
        return self.tokens[-1][1]

    def take(self, expected=None):
        assert expected in (None, self.word), f"line {self.line}: {self.word!r} for {expected!r}"
        return self.tokens.pop()[0]

    def accept(self, word):
        return self.word == word and self.take()

    def program(self):
        """Gives the top level's statements, its `finally`, and the functions by name."""
        main, last, functions = Node("block", 1), Node("block", 1), {}
        while self.word:
            if self.word == "finally" and self.tokens[-2][0] == "{":
                self.take()
                last = self.statement()
            elif self.word[1:] == "function":
                sigil, name, _ = self.take()[0], self.take(), self.take("(")
                parameters = [node.word for node in self.items(")")]
                functions[name] = Function(sigil, parameters, self.statement(), main.assigned())
            else:
                main.parts.append(self.statement())
        return main, last, functions

    def items(self, closer):
        items = []
        while not self.accept(closer):
            items.append(self.expression())
            self.accept(",")
        return items

    def bracketed(self):
        self.take("(")
        return self.items(")")[0]

    def statement(self):
        line, word = self.line, self.word
        if self.accept("{"):
            block = Node("block", line)
            while not self.accept("}"):
                block.parts.append(self.statement())
            return block
        if self.accept("if") or self.accept("elsif"):
            parts = [self.bracketed(), self.statement()]
            if self.word == "elsif" or self.accept("else"):
                parts.append(self.statement())
            return Node("if", line, None, parts)
        if self.accept("while"):
            return Node("while", line, None, [self.bracketed(), self.statement()])
        if self.accept("foreach"):
            return Node("foreach", line, self.take(), [self.bracketed(), self.statement()])
        if word in ("wait", "print", "return", "break", "continue"):
            return Node(self.take(), line, None, self.items(";"))
        if word in ("buy", "sell"):
            return Node("call", line, self.take(), [self.binary(3)] + self.items(";"))
        return Node("block", line, None, self.items(";"))

    def expression(self):
        left = self.binary(0)
        if self.accept("="):
            return Node("assign", left.line, left.word, [self.expression(), *left.parts[1:]])
        return left

    def binary(self, level):
        if level == len(LEVELS):
            return self.unary()
        left = self.binary(level + 1)
        while self.word in LEVELS[level]:
            left = Node("binary", self.line, self.take(), [left, self.binary(level + 1)])
        return left

    def unary(self):
        line = self.line
        if self.word == "(":
            return self.bracketed()
        word = self.take()
        if word in ("-", "NOT"):
            return Node("unary", line, word, [self.unary()])
        if word == "wma":
            return Node("call", line, word, [self.unary()])
        if word == "delta":
            return Node("call", line, word, [self.binary(3), self.unary()])
        if word == "[":
            return Node("list", line, None, self.items("]"))
        if word[0] == '"':
            return Node("constant", line, re.sub(r"\\(.)", r"\1", word[1:-1]))
        if word[0].isdigit():
            return Node("constant", line, float(word))
        if word[0] in "$@" and word in self.indexed and self.accept("["):
            return Node("index", line, word, [Node("variable", line, word), *self.items("]")])
        if word[0] in "$%@":
            return Node("variable", line, word)
        self.take("(")
        return Node("call", line, word, self.items(")"))
