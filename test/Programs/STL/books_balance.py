"""Cash, positions, costs and profits add up, whatever a strategy does."""
import csv
import json
import math
import random
import subprocess
import sys
from collections import defaultdict, deque
from pathlib import Path

PRICES = Path(__file__).resolve().parents[3] / "docs/examples/prices"
CLOSES = {path.stem: {row[0]: float(row[4]) for row in csv.reader(path.open().readlines()[2:])}
          for path in PRICES.glob("*.csv")}
ACTIONS = [
    "buy 40 %s;", "sell 70 %s;", "target(%s, 0.3);", "target(%s, 1);", "target(%s, -0.2);",
    "target(%s, 0);", "rebalance([%s]);", "rebalance(symbols());", "cancel(%s);",
    "buy_limit(30, %s, price(%s) * 0.99);", "sell_stop(30, %s, price(%s) * 0.98);",
    "stop_loss(%s, price(%s) * 0.97);", "take_profit(%s, price(%s) * 1.03);",
    "trailing_stop(%s, 0.02);", "{ deposit(300); print today(); }"]
TERMS = [["--allow-short"], ["--fill", "close"], ["--fractional"], ["--commission", "0.2%"],
         ["--commission-fixed", "3"], ["--slippage", "0.1%"], ["--leverage", "1.5"]]


def is_near(left, right):
    return math.isclose(left, right, rel_tol=1e-7, abs_tol=1e-3)


def close_lots(lots, quantity, price, fee):
    """Books a fill against the oldest lots, and gives the profit if it closed any."""
    profit, fee_each = None, fee / abs(quantity)
    while lots and lots[0][0] * quantity < 0 and abs(quantity) > 1e-6:
        held, cost = lots[0]
        closed = math.copysign(min(abs(held), abs(quantity)), held)
        profit = (profit or 0) + closed * (price - cost) - abs(closed) * fee_each
        quantity += closed
        lots[0][0] -= closed
        if abs(lots[0][0]) < 1e-6:
            lots.popleft()
    if abs(quantity) > 1e-6:
        lots.append([quantity, price + math.copysign(fee_each, quantity)])
    return profit


def check(folder, seed):
    draw = random.Random(seed)
    rules = [f"if (mod(bar() + floor(price(%s)), {draw.randint(5, 40)}) == 0) {action}"
             for action in draw.sample(ACTIONS, 7)]
    (folder / "main.stl").write_text(
        '$unused = param("unused", 0);\n'
        "while (next()) foreach %s (symbols()) {\n" + "\n".join(rules) + "\n}\n")
    terms = sum(draw.sample(TERMS, 3), [])
    deposits = subprocess.run(
        ["bourse", "main.stl", "--data", PRICES, "--to", "2021-03-01", "--quiet", "--json",
         "r.json", "--trades", "t.csv", "--equity", "e.csv", *terms],
        cwd=folder, capture_output=True, text=True, check=True).stdout.split()
    fills = deque(csv.DictReader((folder / "t.csv").open()))
    cash, fees, profits, lots = 100000, 0, [], defaultdict(deque)
    for row in csv.DictReader((folder / "e.csv").open()):
        cash += 300 * deposits.count(row["date"])
        while fills and fills[0]["date"] == row["date"]:
            fill = fills.popleft()
            quantity = float(fill["quantity"]) * (1 if fill["side"] == "buy" else -1)
            price, fee = float(fill["price"]), float(fill["commission"])
            cash, fees = cash - quantity * price - fee, fees + fee
            profits.append(close_lots(lots[fill["symbol"]], quantity, price, fee))
        held = {name: sum(lot[0] for lot in own) for name, own in lots.items()}
        worth = sum(size * CLOSES[name][row["date"]] for name, size in held.items())
        assert is_near(cash, float(row["cash"])), (seed, row)
        assert is_near(cash + worth, float(row["equity"])), (seed, row)
        assert cash > -1e-3 or "--leverage" in terms or "--allow-short" in terms, (seed, row)
        assert min(held.values(), default=0) > -1e-6 or "--allow-short" in terms, (seed, row)
    result = json.loads((folder / "r.json").read_text())
    closed = [profit for profit in profits if profit is not None]
    assert (result["fills"], result["closed_trades"]) == (len(profits), len(closed)), seed
    assert is_near(result["commission_paid"], fees), seed
    assert result["deposits"] == 300 * len(deposits), seed
    gain = result["final_equity"] - 100000 - result["deposits"]
    assert is_near(gain, sum(closed) + result["open_profit"]), seed
    # A sweep keeps less of each fill than a run that reports them.
    subprocess.run(
        ["bourse", "main.stl", "--data", PRICES, "--to", "2021-03-01", "--quiet", "--sweep",
         "unused=1,2", "--results", "s.csv", *terms], cwd=folder, capture_output=True, check=True)
    rows = list(csv.DictReader((folder / "s.csv").open()))
    for key in ("final_equity", "return_pct", "sharpe", "max_drawdown_pct", "max_leverage"):
        assert [float(row[key]) for row in rows] == [result[key]] * 2, (seed, key)
    return len(closed)


assert sum(check(Path(sys.argv[1]), seed) for seed in range(40)) > 1000
