"""Orders, fills and money."""
import copy
from dataclasses import dataclass
from math import isnan, nan, trunc

PROFITS = ("take_profit", "take_part")
EXITS = ("stop_loss", "trailing_stop", *PROFITS)
RESTING = ("limit", "stop")
PRICED = (*RESTING, "limit_on_open")
TARGETS = ("target", "target_on_close")
ENTRIES = ("market", "on_close", *TARGETS, *PRICED)
LIMITED = ("limit", "limit_on_open", *PROFITS)
HAIR = 1e-11


def sign(number):
    return (number > 0) - (number < 0)


@dataclass
class Order:
    kind: str
    name: str
    amount: float = 0  # Units, a weight, a fraction or a part.
    price: float = nan
    is_from_entry: bool = False
    number: int = 0
    given_at: int = 0
    awaits: int = 0  # The number of the order that a sleeping exit belongs to,
    side: int = 0  # and the side of the position that it is for.


class Account:
    def __init__(self, market, terms, step):
        self.market, self.terms, self.step, self.cash = market, terms, step, terms.cash
        self.positions = dict.fromkeys(market.names, 0.0)
        self.lots = {name: [] for name in market.names}
        self.opened_at, self.entered_by_resting = {}, {}
        self.orders, self.fills, self.numbers = [], [], 0
        self.counts = dict.fromkeys(
            ["rejected_orders", "doubtful_bars", "doubtful_cost", "cut_targets", "ruined",
             "interest_paid", "dividends"], 0)
        self.has_new_targets, self.rebalanced_on_close_at = False, None

    def times(self, name):
        return dict(self.terms.multiplier).get(name, 1)

    def bar(self, name):
        return self.market.find(name).bar_at(self.step)

    def mark(self, name, moment):
        bar = self.bar(name)
        return getattr(bar, moment) if bar else self.market.find(name).close(self.step)

    def worths(self, moment):
        return {name: units * self.mark(name, moment) * self.times(name)
                for name, units in self.positions.items() if units}

    def equity(self, moment="close"):
        return self.cash + sum(self.worths(moment).values())

    def entry_price(self, name):
        lots = self.lots[name]
        if len(lots) < 2:
            return lots[0][1] if lots else nan
        return sum(units * price for units, price in lots) / self.positions[name]

    def of(self, name, *kinds):
        return [order for order in self.orders if order.name == name and order.kind in kinds]

    # Giving orders.

    def place(self, order):
        if self.rebalanced_on_close_at == self.step and order.kind in ENTRIES \
                and order.kind != "target_on_close" and not self.of(order.name, "target_on_close"):
            self.place(Order("target_on_close", order.name))
        self.numbers += 1
        order.number, order.given_at = self.numbers, self.step
        name = order.name
        if order.kind in EXITS:
            if reversal := self.find_reversal(name):
                order.awaits, order.side = reversal.number, -sign(self.positions[name])
            self.withdraw([old for old in self.of(name, order.kind) if old.awaits == order.awaits])
        elif self.step >= self.market.find(name).delisted_at:
            self.counts["rejected_orders"] += order.kind not in TARGETS or order.amount != 0
            return
        elif order.kind in TARGETS:
            self.withdraw(self.of(name, order.kind))
        self.orders.append(order)
        if self.terms.fill == "close" and self.bar(name):
            self.has_new_targets |= order.kind == "target"
            if order.kind == "market":
                self.fill(order, order.amount, self.bar(name).close, "close")
                self.check_ruin()
        self.drop_idle_exits()

    def find_reversal(self, name):
        """The order of this bar that would reverse the position, after those before it."""
        side = sign(self.positions[name])
        held, reversal = self.positions[name], None
        for plain, target in ((("market", *PRICED), "target"), (["on_close"], "target_on_close")):
            for order in self.of(name, *plain) + self.of(name, target):
                after = order.amount + (0 if order.kind == target else held)
                if held * side >= 0 > after * side and order.given_at == self.step:
                    reversal = order
                if order.kind not in PRICED:
                    reversal = None if held * side < 0 <= after * side else reversal
                    held = after
            if reversal:
                return reversal

    def withdraw(self, orders):
        numbers = {order.number for order in orders}
        self.orders = [order for order in self.orders
                       if order.number not in numbers and order.awaits not in numbers]

    def drop_idle_exits(self):
        for name, units in self.positions.items():
            if units == 0 and not self.of(name, *ENTRIES):
                self.withdraw(self.of(name, *EXITS))

    # Fills.

    def quote(self, order, units, price):
        """The price with slippage, and the commission."""
        price += sign(units) * abs(price) * self.terms.slippage
        if order.kind in LIMITED:
            price = (min if units > 0 else max)(price, self.level(order))
        return price, max(abs(units * price) * self.times(order.name) * self.terms.commission
                          + abs(units) * self.terms.commission_per_unit
                          + self.terms.commission_fixed, self.terms.commission_min)

    def covers(self, order, units, market_price, moment, slack=0):
        before = self.positions[order.name]
        after = before + units
        price, commission = self.quote(order, units, market_price)
        cost = units * price * self.times(order.name) + commission
        if not self.terms.leverage:
            only_reduces = abs(after) <= abs(before) and after * before >= 0
            return only_reduces or cost <= 0 or cost * (1 - slack) <= self.cash
        worths = (self.worths(moment) |
                  {order.name: after * market_price * self.times(order.name)}).values()
        return abs(after) <= abs(before) or (sum(map(abs, worths)) * (1 - slack) <= (
            self.terms.leverage * (self.cash - cost + sum(worths))))

    def reject(self, order):
        self.counts["rejected_orders"] += 1
        self.withdraw([order])

    def fill(self, order, units, market_price, moment):
        name, before = order.name, self.positions[order.name]
        if abs(before + units) <= abs(units) * HAIR:
            units = -before
        after = before + units
        if (after < 0 and not self.terms.allow_short
                or not self.covers(order, units, market_price, moment, HAIR / 10)):
            return self.reject(order)
        self.trade(name, units, *self.quote(order, units, market_price))
        if before != 0 and before * after <= 0:
            self.withdraw([old for old in self.of(name, *EXITS) if not old.awaits and not (
                order.kind in ("market", "on_close", *TARGETS) and old.number > order.number)])
        for sleeper in self.of(name, *EXITS):
            if sleeper.awaits == order.number and sign(after) == sleeper.side:
                sleeper.awaits = 0
                self.withdraw([old for old in self.of(name, sleeper.kind) if not old.awaits][:-1])
        self.withdraw([order])
        if order.kind in RESTING and before * after <= 0:
            self.entered_by_resting[name] = self.step

    def trade(self, name, units, price, commission, is_fill=True):
        before, lots = self.positions[name], self.lots[name]
        self.cash -= units * price * self.times(name) + commission
        if -HAIR * abs(units * price * self.times(name)) < self.cash < 0:
            self.cash = 0
        self.positions[name] += units
        if before * self.positions[name] <= 0:
            self.opened_at[name] = self.step
            lots[:] = [(self.positions[name], price)] * (self.positions[name] != 0)
        elif before * units > 0:
            lots.append((units, price))
        else:
            left = -units
            while len(lots) > 1 and abs(lots[0][0]) <= abs(left):
                left -= lots.pop(0)[0]
            lots[0] = (lots[0][0] - left, lots[0][1])
        if is_fill:
            self.fills.append((self.step, name, units, price, commission))

    # Targets.

    def aim(self, order, equity, moment):
        if order.amount == 0:
            return 0
        units = order.amount * max(equity, 0) / (
            self.mark(order.name, moment) * self.times(order.name))
        return units if self.terms.fractional or isnan(units) else trunc(units * (1 + 1e-15))

    def affordable(self, order, aim, moment):
        """The holding nearest to `aim` that the account covers."""
        held, price = self.positions[order.name], self.mark(order.name, moment)
        if self.covers(order, aim - held, price, moment, HAIR / 10):
            return aim
        least = near = held if held * aim > 0 else 0
        for _ in range(100):
            middle = (near + aim) / 2
            near, aim = (middle, aim) if self.covers(order, middle - held, price, moment) \
                else (near, middle)
        return near if self.terms.fractional else max(least, trunc(near), key=abs)

    def fill_targets(self, equity, moment, kind="target"):
        def turn(order):
            aim, held = self.aim(order, equity, moment), self.positions[order.name]
            return 0 if aim * held >= 0 and abs(aim) <= abs(held) else 1 if aim < held else 2

        for order in sorted((order for order in self.orders
                             if order.kind == kind and self.bar(order.name)), key=turn):
            if order.amount < 0 and not self.terms.allow_short:
                self.reject(order)
                continue
            held, price = self.positions[order.name], self.mark(order.name, moment)
            aim = self.aim(order, equity, moment)
            got = self.affordable(order, aim, moment)
            if held < aim != got and any(
                    other.kind == kind and other is not order
                    and self.aim(other, equity, moment) < self.positions[other.name]
                    for other in self.orders):
                continue
            self.counts["cut_targets"] += abs(aim - got) > max(0.02 * abs(aim), 1)
            dust = 1e-12 * max(equity / self.times(order.name), abs(held) * price)
            if got == 0 != held or abs(got - held) * price > dust:
                self.fill(order, got - held, price, moment)
            self.withdraw([order])

    def settle(self):
        """Targets for this close fill once the program looks at the account, or waits."""
        if self.has_new_targets:
            self.has_new_targets = False
            self.fill_targets(self.equity(), "close")
            self.drop_idle_exits()
            self.check_ruin()

    # The path through a bar.

    def level(self, order):
        held, stock = self.positions[order.name], self.market.find(order.name)
        if order.is_from_entry:
            return self.entry_price(order.name) * (
                1 + order.amount * sign(held) * (1 if order.kind in PROFITS else -1))
        if order.kind != "trailing_stop":
            return order.price
        closes = [stock.close(step) for step in range(order.given_at, self.step)
                  if not isnan(stock.close(step))] or [nan]
        return max(closes) * (1 - order.amount) if held > 0 else min(closes) * (1 + order.amount)

    def trigger(self, order):
        """The units, the level and the way that the price must go; or None if it cannot fill."""
        units = -self.positions[order.name] if order.kind in EXITS else order.amount
        if order.kind == "take_part":
            units *= order.amount
            units = units if self.terms.fractional else trunc(units * (1 + 1e-15))
        if order.kind not in PRICED + EXITS or not self.bar(order.name) or units == 0 \
                or order.awaits or (order.kind in PROFITS
                                    and self.entered_by_resting.get(order.name) == self.step):
            return None
        return units, self.level(order), sign(units) * (-1 if order.kind in LIMITED else 1)

    def is_touched(self, order, price):
        trigger = self.trigger(order)
        return trigger and (price - trigger[1]) * trigger[2] >= -1e-9 * abs(trigger[1])

    def walk(self, paths):
        """All stocks go along the three legs of their paths together."""
        for leg in range(3):
            places = {name: (0, path[leg]) for name, path in paths.items()}
            while True:
                touches = []
                for order in (order for order in self.orders if order.name in paths):
                    start, end = paths[order.name][leg:leg + 2]
                    if self.is_touched(order, places[order.name][1]):
                        touches.append((places[order.name], order))
                    elif self.is_touched(order, end):
                        level = self.trigger(order)[1]
                        touches.append(((min((level - start) / (end - start), 1), level), order))
                if not touches:
                    break
                place, order = min(touches, key=lambda touch: (touch[0][0], touch[1].number))
                places[order.name] = place
                self.fill(order, self.trigger(order)[0], place[1], "open")

    def choose_path(self, name):
        bar = self.bar(name)
        paths = [(bar.open, bar.low, bar.high, bar.close), (bar.open, bar.high, bar.low, bar.close)]
        usual, other = paths[::-1] if self.positions[name] < 0 else paths
        worths = []
        for path in (usual, other):
            trial = copy.deepcopy(self, {id(self.market): self.market, id(self.fills): []})
            trial.walk({name: path})
            worths.append(trial.equity())
        if abs(worths[0] - worths[1]) < 1e-7:
            return usual
        self.counts["doubtful_bars"] += 1
        self.counts["doubtful_cost"] += abs(worths[0] - worths[1])
        return usual if worths[0] < worths[1] else other

    def fill_market_order(self, order, moment, kind="market"):
        if order.kind == kind and self.bar(order.name):
            self.fill(order, order.amount, self.mark(order.name, moment), moment)

    def standing(self):
        """Each order in turn, unless it has ended by then."""
        return (order for order in list(self.orders) if order in self.orders)

    def open_bar(self):
        equity, fills_now, is_exit_waiting = self.equity("open"), self.terms.fill != "close", False
        for order in self.standing():
            if order.kind == "limit_on_open" and self.bar(order.name):
                if self.is_touched(order, self.mark(order.name, "open")):
                    self.fill(order, order.amount, self.mark(order.name, "open"), "open")
                self.withdraw([order])
            elif self.is_touched(order, self.mark(order.name, "open")):
                is_exit_waiting |= order.kind in EXITS
                if not is_exit_waiting:
                    self.fill(order, order.amount, self.mark(order.name, "open"), "open")
            elif fills_now:
                self.fill_market_order(order, "open")
        if fills_now:
            self.fill_targets(equity, "open")
        for order in self.standing():
            if self.is_touched(order, self.mark(order.name, "open")):
                self.fill(order, self.trigger(order)[0], self.mark(order.name, "open"), "open")

    # Time.

    def advance(self):
        self.settle()
        if self.counts["ruined"]:
            return
        shorts = -sum(min(worth, 0) for worth in self.worths("close").values())
        self.step += 1
        days = (self.market.times[self.step] - self.market.times[self.step - 1]).total_seconds() \
            / 86400
        charge = (self.terms.interest * max(-self.cash, 0) + self.terms.borrow_fee * shorts) \
            * days / 365
        self.cash -= charge
        self.counts["interest_paid"] += charge
        for name, units in self.positions.items():
            stock = self.market.find(name)
            if self.terms.dividends and self.bar(name):
                self.cash += units * self.bar(name).dividend * self.times(name)
                self.counts["dividends"] += units * self.bar(name).dividend * self.times(name)
            if self.step == stock.delisted_at:
                self.orders = [order for order in self.orders if order.name != name]
                self.trade(name, -units, stock.close(self.step), 0, is_fill=False)
        self.open_bar()
        self.walk({name: self.choose_path(name) for name in self.positions
                   if self.bar(name) and self.of(name, *RESTING, *EXITS)})
        if self.terms.fill == "close":
            for order in self.standing():
                self.fill_market_order(order, "close")
            self.fill_targets(self.equity(), "close")
        equity = self.equity()
        for order in self.standing():
            self.fill_market_order(order, "close", "on_close")
        self.fill_targets(equity, "close", "target_on_close")
        self.drop_idle_exits()
        self.check_ruin()

    def check_ruin(self):
        if self.counts["ruined"] or self.equity() > 0 or (
                self.cash == 0 and not any(self.positions.values())):
            return
        self.counts["ruined"], self.orders = 1, []
        for name, units in self.positions.items():
            if units:
                self.trade(name, -units,
                           *self.quote(Order("market", name), -units, self.mark(name, "close")))
