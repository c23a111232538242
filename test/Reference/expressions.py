"""What can be told of an expression without running it: which stocks it could read."""
from . import indicators
from .market import LONGER, PERIODS

CALENDAR = {"year", "month", "day", "weekday", "hour", "minute", "today", "date", "bar",
            "bars_left",
            *(f"new_{period}" for period in PERIODS)}
OF_TWO = {"crossover", "crossunder", "correlation"}
READS_PRICES = {"wma", "delta", "listed", "column", "new_bar",
                *indicators.OF_A_STOCK, *indicators.OF_ANYTHING, *OF_TWO}
ACTS = {"position", "cash", "equity", "entry_price", "bars_held", "deposit", "next", "buy", "sell",
        "buy_limit", "sell_limit", "buy_stop", "sell_stop", "target", "rebalance", "stop_loss",
        "take_profit", "trailing_stop", "cancel", "require", "plot", "buy_on_close",
        "sell_on_close", "target_on_close", "rebalance_on_close", "buy_limit_on_open",
        "sell_limit_on_open", "stop_loss_from_entry", "take_profit_from_entry"}


class Survey:
    def __init__(self, functions):
        self.functions, self.reached = functions, {}
        self.series_parameters = set()
        while self.find_series_parameters():
            pass

    def takes_series(self, call, index):
        if call.word in self.functions:
            return (call.word, index) in self.series_parameters
        if call.word == "stddev" and len(call.parts) == 1:
            return False
        return index < (2 if call.word in OF_TWO else call.word in indicators.OF_ANYTHING)

    def find_series_parameters(self):
        known = len(self.series_parameters)
        for name, function in self.functions.items():
            inside = {node.word for call in function.body.walk() if call.kind == "call"
                      for index, part in enumerate(call.parts) if self.takes_series(call, index)
                      for node in part.walk() if node.kind == "variable"}
            self.series_parameters |= {
                (name, index) for index, parameter in enumerate(function.parameters)
                if parameter[0] == "$" and parameter in inside - function.body.assigned()}
        return len(self.series_parameters) > known

    def reach(self, expression):
        """The library's functions and the top level's variables that it leads to, and whether
        it does anything but read."""
        if expression not in self.reached:
            calls, shared, acts = set(), set(), bool(expression.assigned())
            pending = [(expression, set())]
            for code, visible in pending:
                acts |= bool(code.assigned() & visible)
                for node in code.walk():
                    acts |= node.kind in ("print", "wait")
                    if node.kind == "variable" and node.word in visible:
                        shared.add(node.word)
                    elif node.kind == "call" and node.word not in calls and (
                            node.word != "stddev" or len(node.parts) > 1):
                        calls.add(node.word)
                        if function := self.functions.get(node.word):
                            pending.append((function.body, function.shared))
            calls -= set(self.functions)
            self.reached[expression] = calls, sorted(shared), acts or bool(calls & ACTS)
        return self.reached[expression]

    def reads_market(self, expression):
        return bool(self.reach(expression)[0] & (READS_PRICES | CALENDAR))

    def find_stocks(self, expression, variables, shared, all_names):
        """Goes down every branch, with the set of names that each variable could hold."""
        found, results = set(), {}

        def names_in(value):
            items = value if isinstance(value, tuple) else [value]
            return frozenset(item for item in items if isinstance(item, str))

        def call_own(name, arguments):
            function, key = self.functions[name], (name, *arguments)
            if key not in entered:
                entered.add(key)
                scope = scopes.setdefault(key, {
                    **{each: names_in(shared.get(each)) for each in function.shared},
                    **dict(zip(function.parameters, arguments))})
                visit(function.body, scope)
                results[key] = scope.get("return", frozenset())
            return results.get(key, frozenset())

        def visit(node, scope):
            parts = [visit(node.parts[0], scope)] if node.kind == "foreach" \
                else [visit(part, scope) for part in node.parts]
            names = frozenset().union(*parts)
            if node.kind in ("assign", "foreach", "return"):
                scope[node.word or "return"] = names | scope.get(node.word or "return", names)
            if node.kind == "foreach":
                visit(node.parts[1], scope)
            if node.kind in ("constant", "variable"):
                return names_in(node.word) if node.kind == "constant" \
                    else scope.get(node.word, frozenset())
            if node.kind != "call":
                return parts[0] if node.kind in ("index", "assign") \
                    else names if node.kind == "list" else frozenset()
            if node.word in self.functions:
                return call_own(node.word, parts)
            if node.word in READS_PRICES:
                found.update(parts[0] if node.word == "column" else names)
                return frozenset()
            if node.word in LONGER:
                return frozenset(f"{node.word}({name})" for name in names)
            if node.word == "every":
                return frozenset(f"every({name}, {node.parts[1].word:g})" for name in names)
            if node.word in ("at", "append", "sort", "reverse", "top"):
                return names
            return frozenset(all_names if node.word == "symbols" else ())

        scopes, before = {}, None
        while before != (before := (set(found), dict(results),
                                    {key: dict(scope) for key, scope in scopes.items()})):
            entered = set()
            visit(expression, {name: names_in(value) for name, value in variables.items()})
        return found
