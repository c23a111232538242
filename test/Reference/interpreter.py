"""Runs a program. A market expression is worked out by going back to each bar."""
import operator
import random
from bisect import bisect_right
from math import floor, fsum, inf, isfinite, nan

from . import indicators
from .account import ENTRIES, EXITS, PRICED, TARGETS, Account, Order
from .expressions import ACTS, CALENDAR, OF_TWO, Survey
from .library import FUNCTIONS, at, deviation, is_true, spell, whole
from .market import LONGER, PERIODS, Failure
from .syntax import Parser

DEFAULTS = {"$": 0.0, "%": "", "@": ()}
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
             "mod": operator.mod, "<": operator.lt, "<=": operator.le, ">": operator.gt,
             ">=": operator.ge, "==": operator.eq, "<>": lambda a, b: a < b or a > b}


class Jump(Exception):
    """A break, a continue or a return."""


class End(Exception):
    """The program ends normally."""


class TooLong(Exception):
    """The program takes more work than a test should."""


class Series:
    """A number for each of some steps of the clock."""

    def __init__(self, steps, compute):
        self.steps, self.compute, self.values, self.failures = steps, compute, {}, {}

    def latest(self, step):
        return bisect_right(self.steps, step) - 1

    def __call__(self, bar):
        if bar not in self.values:
            self.values[bar] = nan
            try:
                self.values[bar] = self.compute(bar)
            except Failure as failure:
                self.failures[bar] = failure
        return self.values[bar]

    def at(self, step):
        return self(self.latest(step)) if self.latest(step) >= 0 else nan

    def now(self, step):
        """Only a failure at the current bar stops the program."""
        value = self.at(step)
        if self.latest(step) in self.failures:
            raise self.failures[self.latest(step)]
        return value


class Scope:
    """The variables that some code sees, and the step at which it reads the market."""

    def __init__(self, own, shared, visible=None, step=None):
        self.own, self.shared, self.visible, self.step = own, shared, visible, step

    def home(self, name):
        return self.shared if self.visible is None or name in self.visible else self.own

    def get(self, name):
        return self.home(name).get(name, DEFAULTS[name[0]])


class Interpreter:
    def __init__(self, text, market, terms, noise=0, budget=1_000_000):
        """With `noise` as a seed, the indicators round in another way."""
        self.main, self.last_block, self.functions = Parser(text).program()
        self.survey = Survey(self.functions)
        self.market, self.terms, self.noise, self.budget = market, terms, noise, budget
        steps = [step for step, time in enumerate(market.times)
                 if getattr(terms, "from") <= str(time.date()) <= terms.to]
        self.first, self.last = steps[0], steps[-1]
        self.account = Account(market, terms, self.first)
        self.series, self.figures, self.printed = {}, {}, []
        self.is_over = False

    def run(self):
        """Gives the failure that stopped the program, if any."""
        shared = {}
        for code, visible in ((self.main, None), (self.last_block, self.main.assigned())):
            try:
                self.execute(code, Scope({}, shared, visible))
            except Failure as failure:
                return failure
            except (End, Jump):
                pass
            self.account.settle()
            while self.account.step < self.last and not self.account.counts["ruined"]:
                self.account.advance()
            self.account.step, self.is_over = self.last, True

    def pass_bars(self, count):
        self.account.settle()
        for _ in range(count):
            if self.account.step == self.last or self.account.counts["ruined"]:
                raise End
            self.account.advance()

    def execute(self, node, scope):
        parts = node.parts
        if node.kind == "block":
            for part in parts:
                self.execute(part, scope)
        elif node.kind == "if":
            for branch in parts[1:2] if self.holds(parts[0], scope) else parts[2:]:
                self.execute(branch, scope)
        elif node.kind == "while":
            while self.holds(parts[0], scope) and self.lap(parts[1], scope):
                pass
        elif node.kind == "foreach":
            for scope.home(node.word)[node.word] in self.evaluate(parts[0], scope):
                if not self.lap(parts[1], scope):
                    break
        elif node.kind == "wait":
            while not self.holds(parts[0], scope):
                self.act("next", [])
        elif node.kind == "print":
            line = " ".join([spell(self.evaluate(part, scope)) for part in parts])
            self.printed.append((self.account.step, line))
        elif node.kind in ("break", "continue", "return"):
            raise Jump(node.kind, *[self.evaluate(part, scope) for part in parts])
        else:
            self.evaluate(node, scope)

    def lap(self, body, scope):
        try:
            self.execute(body, scope)
        except Jump as jump:
            if jump.args[0] == "return":
                raise
            return jump.args[0] == "continue"
        return True

    def holds(self, node, scope):
        return is_true(self.evaluate(node, scope))

    def step_of(self, scope):
        return self.account.step if scope.step is None else scope.step

    def evaluate(self, node, scope):
        self.budget -= 1
        if self.budget < 0:
            raise TooLong
        try:
            return getattr(self, "evaluate_" + node.kind)(node, scope)
        except Failure as failure:
            failure.line = failure.line or node.line
            raise

    def evaluate_constant(self, node, scope):
        return node.word

    def evaluate_list(self, node, scope):
        return tuple([self.evaluate(part, scope) for part in node.parts])

    def evaluate_variable(self, node, scope):
        value = scope.get(node.word)
        return value.now(self.step_of(scope)) if isinstance(value, Series) else value

    def evaluate_index(self, node, scope):
        key = self.evaluate(node.parts[1], scope)
        values = scope.get(node.word)
        return at(values, key) if node.word[0] == "@" else (values or {}).get(key, 0.0)

    def evaluate_assign(self, node, scope):
        value, *keys = [self.evaluate(part, scope) for part in node.parts]
        whole_value = value
        for key in keys:
            old = scope.get(node.word)
            if node.word[0] == "@":
                at(old, key)
                whole_value = (*old[:int(key)], value, *old[int(key) + 1:])
            else:
                whole_value = (old or {}) | {key: value}
        scope.home(node.word)[node.word] = whole_value
        return value

    def evaluate_unary(self, node, scope):
        value = self.evaluate(node.parts[0], scope)
        if isinstance(value, tuple):
            return tuple(-number for number in value)
        return -value if node.word == "-" else float(not is_true(value))

    def evaluate_binary(self, node, scope):
        if node.word in ("AND", "OR"):
            join = all if node.word == "AND" else any
            return float(join(self.holds(part, scope) for part in node.parts))
        sides = [self.evaluate(part, scope) for part in node.parts]
        lengths = {len(side) for side in sides if isinstance(side, tuple)}
        if not lengths:
            return self.calculate(node.word, *sides, scope)
        if len(lengths) > 1:
            raise Failure("lists of one length")
        return tuple([self.calculate(node.word, *pair, scope) for pair in zip(*(
            side if isinstance(side, tuple) else [side] * max(lengths) for side in sides))])

    def calculate(self, word, left, right, scope):
        if word in ("/", "mod") and right == 0:
            if scope.step is None:
                raise Failure("division by zero")
            return nan
        return float(OPERATORS[word](left, right))

    def evaluate_call(self, node, scope):
        name = node.word
        if name == "mod" and name not in self.functions:
            return self.evaluate_binary(node, scope)
        arguments = [self.make_series(part, scope) if self.survey.takes_series(node, index)
                     and self.has_history(part, scope) else self.evaluate(part, scope)
                     for index, part in enumerate(node.parts)]
        step = self.step_of(scope)
        if function := self.functions.get(name):
            try:
                self.execute(function.body, Scope(dict(zip(function.parameters, arguments)),
                                                  scope.shared, function.shared, scope.step))
            except Jump as jump:
                if len(jump.args) > 1:
                    return jump.args[1]
            return DEFAULTS[function.sigil]
        if name in FUNCTIONS:
            return FUNCTIONS[name](*arguments)
        if name == "stddev" and len(arguments) == 1:
            return self.shake(name, deviation(*arguments), 0)
        if name in ACTS:
            return self.act(name, arguments)
        if name in CALENDAR:
            return self.read_calendar(name, floor(step), *arguments)
        if name == "every":
            return f"every({arguments[0]}, {spell(arguments[1])})"
        if name in LONGER:
            return f"{name}({arguments[0]})"
        if name == "symbols":
            return tuple(self.market.names)
        if name == "param":
            return arguments[1]
        return self.read_prices(name, arguments, step)

    # Market expressions.

    def has_history(self, node, scope):
        return not self.survey.reach(node)[2] and (self.survey.reads_market(node) or any(
            part.kind == "variable" and isinstance(scope.get(part.word), Series)
            for part in node.walk()))

    def make_series(self, node, scope):
        if node.kind == "variable":
            return scope.get(node.word)
        variables = {part.word: scope.get(part.word) for part in node.walk()
                     if part.kind == "variable"}
        shared = {name: scope.shared.get(name, DEFAULTS[name[0]])
                  for name in self.survey.reach(node)[1]}
        key = (node, repr(variables), repr(shared))
        if key not in self.series:
            sources = [value for value in variables.values() if isinstance(value, Series)]
            for name in self.survey.find_stocks(node, variables, shared, self.market.names):
                try:
                    sources.append(self.market.find(name))
                except Failure:
                    pass  # It is an error only if it is read.
            steps = sorted({step for source in sources for step in source.steps}) \
                if sources and "new_bar" not in self.survey.reach(node)[0] \
                else range(len(self.market.times))
            self.series[key] = Series(steps, lambda bar: self.evaluate(
                node, Scope(variables, shared, set(), steps[bar])))
        return self.series[key]

    def as_series(self, argument, step):
        if isinstance(argument, str):
            stock = self.market.find(argument)
            argument = self.series.setdefault(
                stock, Series(stock.steps, indicators.column(stock, "close")))
        if isinstance(argument, Series):
            argument.now(step)
        return argument

    def shake(self, name, value, size):
        if not self.noise or name in indicators.EXACT or not isfinite(value + size):
            return value
        return value + (abs(value) + abs(size)) * random.Random(
            f"{self.noise} {name} {value}").choice([-2e-15, 0, 2e-15])

    def read_prices(self, name, arguments, step):
        if name in OF_TWO:
            return self.read_two(name, arguments, step)
        if name == "column":
            return self.market.find(arguments[0]).column(arguments[1], step)
        if name == "new_bar":
            steps = self.market.find(arguments[0]).steps
            return float(any(max(step - 1, -1e-9) < each <= step for each in steps))
        if name in ("wma", "delta", "listed"):
            names = arguments[-1] if isinstance(arguments[-1], tuple) else arguments[-1:]
            return self.read_stocks(name, [self.market.find(each) for each in names],
                                    arguments[0], step)
        is_of_stock = name in indicators.OF_A_STOCK
        source = self.market.find(arguments[0]) if is_of_stock \
            else self.as_series(arguments[0], step)
        settings = arguments[1:]
        for index in range(2 if name == "macd" else len(settings[:1]) * (name != "sar")):
            settings[index] = whole(settings[index], name not in ("ago", "roc"))
        bar = source.latest(step)
        if bar < 0:
            return nan
        key = (name, source, bar, *settings)
        if key not in self.figures:
            self.budget -= bar // 4
            value = (indicators.OF_A_STOCK | indicators.OF_ANYTHING)[name](source, bar, *settings)
            self.figures[key] = self.shake(name, value, 1 if is_of_stock else source(bar))
        return self.figures[key]

    def read_two(self, name, arguments, step):
        sides = [self.as_series(side, step) for side in arguments[:2]]
        steps = sorted({each for side in sides if isinstance(side, Series) for each in side.steps})
        x, y = [lambda bar, side=side: side.at(steps[bar]) if isinstance(side, Series) else side
                for side in sides]
        bar = bisect_right(steps, step) - 1
        if name == "correlation":
            return self.shake(name, indicators.correlation(x, y, bar, whole(arguments[2], 1)), 1)
        x, y = (x, y) if name == "crossover" else (y, x)
        return float(bar >= 1 and x(bar) > y(bar) and x(bar - 1) <= y(bar - 1))

    def read_stocks(self, name, stocks, count, step):
        if name == "listed":
            return float(stocks[0].latest(step) >= 0 and step < stocks[0].delisted_at)
        if name == "delta":
            return sum((stock.close(step) - self.read_prices("ago", [stock.name, count], step)
                        for stock in stocks), 0.0)
        bars = [bar for stock in stocks for bar in stock.bars[:stock.latest(step) + 1][-20:]]
        weights = [bar.volume for bar in bars] if any(bar.volume for bar in bars) \
            else [1] * len(bars)
        return self.shake(name, indicators.ratio(
            fsum(bar.close * weight for bar, weight in zip(bars, weights)), sum(weights)), 0)

    def read_calendar(self, name, step, period=None):
        if step < 0 and name != "bar":
            return "" if name in ("today", "date") else nan
        if name == "bars_left":
            if (name, period, step) not in self.figures:
                self.figures[name, period, step] = self.market.count_bars_left(
                    PERIODS[period], step)
            return self.figures[name, period, step]
        time = self.market.times[step]
        if name in ("today", "date"):
            return self.market.stamp(step)[:10 if name == "date" else None]
        if period := PERIODS.get(name[4:]) if name.startswith("new_") else None:
            return float(step > 0 and period(time) != period(self.market.times[step - 1]))
        return float(step - self.first if name == "bar" else
                     time.isoweekday() if name == "weekday" else getattr(time, name))

    # The account.

    def act(self, name, arguments):
        if name in ("position", "cash", "equity", "entry_price", "bars_held", "deposit"):
            self.account.settle()
            if self.is_over or not self.account.counts["ruined"]:
                result = self.use_account(name, *arguments)
        elif name == "next":
            self.pass_bars(whole(arguments[0], 0) if arguments else 1)
            result = 1.0
        else:
            result = self.give_order(name, *arguments) or 0.0
        if self.account.counts["ruined"] and not self.is_over:
            raise End
        return result

    def use_account(self, name, argument=None):
        account = self.account
        if name in ("cash", "equity"):
            return account.cash if name == "cash" else account.equity()
        if name == "deposit":
            if not isfinite(argument) or argument < min(-account.cash, 0):
                raise Failure("the cash is not there")
            account.cash += argument
            account.check_ruin()
            return 0.0
        stock = self.market.find(argument)
        units = account.positions[stock.name] if stock.is_traded else 0.0
        if name == "position" or units == 0:
            return units if name == "position" else nan
        if name == "entry_price":
            return self.shake(name, account.entry_price(stock.name), 0)
        return float(stock.latest(account.step) - stock.latest(account.opened_at[stock.name]))

    def place(self, kind, name, amount=0.0, price=0.0, is_from_entry=False):
        stock = self.market.find(name)
        if not stock.is_traded or not isfinite(amount + price):
            raise Failure("a bad order")
        if (amount != 0 or kind in TARGETS + EXITS) and not self.account.counts["ruined"]:
            self.account.place(Order(kind, stock.name, amount, price, is_from_entry))

    def rebalance(self, kind, stocks, weights):
        account = self.account
        if weights is not None and len(stocks) != len(weights):
            raise Failure("as many weights as stocks")
        coming = [order.name for order in account.orders if not account.positions[order.name]
                  and order.kind in (ENTRIES if kind == "target_on_close" else [kind])]
        for name in [each for each, units in account.positions.items() if units] + coming:
            self.place(kind, name)
        if kind == "target_on_close":
            account.rebalanced_on_close_at = account.step
        for stock, weight in zip(stocks, weights or [1 / max(len(stocks), 1)] * len(stocks)):
            self.place(kind, stock, weight)

    def give_order(self, name, first, second=None, third=None):
        account = self.account
        if name == "cancel":
            account.withdraw(account.of(self.market.find(first).name, *PRICED, *EXITS))
        elif name.startswith("rebalance"):
            self.rebalance(name.replace("rebalance", "target"), first, second)
        elif name in TARGETS:
            self.place(name, first, second)
        elif name == "trailing_stop" or name.endswith("_from_entry"):
            if not 0 <= second < (inf if name.startswith("take") else 1):
                raise Failure("a fraction lies from 0 up to 1")
            self.place(name.removesuffix("_from_entry"), first, second,
                       is_from_entry=name != "trailing_stop")
        elif name in EXITS and third is not None:
            if not 0 <= third <= 1:
                raise Failure("a part lies from 0 to 1")
            self.place("take_part", first, third, second)
        elif name in EXITS:
            self.place(name, first, price=second)
        elif name not in ("plot", "require"):
            side, _, kind = name.partition("_")
            for stock in second if isinstance(second, tuple) else [second]:
                if first < 0:
                    raise Failure("a negative quantity")
                self.place(kind or "market", stock, first if side == "buy" else -first,
                           0.0 if third is None else third)
        elif name == "require" and not is_true(first):
            raise Failure("the requirement does not hold")
