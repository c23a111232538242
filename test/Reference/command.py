"""Runs a program with Bourse's own run options, and gives what can be seen of it."""
import argparse
import sys
from collections import namedtuple

from .interpreter import Interpreter
from .market import Market

# Each print and fill is a step of the clock and a line.
Outcome = namedtuple("Outcome", "failed_line printed fills figures")


def rate(text):
    return float(text[:-1]) / 100 if text.endswith("%") else float(text)


def parse_options(words):
    parser = argparse.ArgumentParser()
    for name in ("commission", "commission-fixed", "slippage", "leverage", "interest",
                 "borrow-fee", "commission-per-unit", "commission-min"):
        parser.add_argument(f"--{name}", type=rate, default=0)
    for name in ("allow-short", "fractional", "dividends"):
        parser.add_argument(f"--{name}", action="store_true")
    parser.add_argument("--cash", type=float, default=100000.0)
    for name in ("multiplier", "delay"):
        parser.add_argument(f"--{name}", action="append", default=[],
                            type=lambda text: (text.split("=")[0], float(text.split("=")[1])))
    for name, default in (("data", None), ("series", None), ("fill", "open"), ("from", "0"),
                          ("to", "9")):
        parser.add_argument(f"--{name}", default=default)
    return parser.parse_args(words)


def run(text, words, noise=0):
    sys.setrecursionlimit(20000)
    terms = parse_options(words)
    market = Market(terms.data, terms.series, terms.delay)
    interpreter = Interpreter(text, market, terms, noise)
    if failure := interpreter.run():
        return Outcome(failure.line, interpreter.printed, [], {})
    account = interpreter.account
    fills = [(step, f"{market.stamp(step)},{name},{'buy' if units > 0 else 'sell'},"
                    f"{abs(units)},{price},{commission}")
             for step, name, units, price, commission in account.fills]
    return Outcome(None, interpreter.printed, fills,
                   account.counts | {"final_equity": account.equity()})
