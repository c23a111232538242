"""The functions that need neither prices nor an account."""
import math
import statistics
from math import inf, isnan, nan

from .market import Failure


def is_true(number):
    return abs(number) > 0


def whole(number, least):
    if not (number >= least and number % 1 == 0):
        raise Failure(f"{number} is no whole number from {least} on")
    return int(number)


def at(items, position):
    if whole(position, 0) >= len(items):
        raise Failure("no such position")
    return items[int(position)]


def floor(number):
    return float(math.floor(number)) if math.isfinite(number) else number


def rounded(number, decimals=0):
    size = abs(number * 10 ** decimals)
    return math.copysign(floor(size) + (size - floor(size) >= 0.5), number) / 10 ** decimals


def extreme(pick):
    def function(*numbers):
        numbers = numbers[0] if len(numbers) == 1 else numbers
        at(numbers, 0)
        return nan if any(map(isnan, numbers)) else pick(numbers)
    return function


def power(base, exponent):
    try:
        return math.pow(base, exponent)
    except (ValueError, OverflowError):
        if base < 0 and exponent % 1 != 0:
            return nan
        return math.copysign(inf, base) if exponent % 2 == 1 else inf


def append(items, item):
    if items and isinstance(items[0], str) != isinstance(item, str):
        raise Failure("a list holds numbers or strings")
    return items + (item,)


def top(items, scores, count):
    if len(items) != len(scores):
        raise Failure("as many scores as items")
    ranked = sorted((pair for pair in zip(scores, items) if not isnan(pair[0])),
                    key=lambda pair: -pair[0])
    return tuple(item for _, item in ranked[:max(int(count), 0)])


def add_up(numbers):
    result = 0.0
    for number in numbers:
        result += number
    return result


def statistic(function):
    return lambda numbers: float(function(numbers)) if numbers and all(
        map(math.isfinite, numbers)) else nan


FUNCTIONS = {
    "mean": statistic(lambda numbers: add_up(numbers) / len(numbers)),
    "median": statistic(statistics.median),
    "len": lambda items: float(len(items)), "at": at, "sum": add_up, "top": top,
    "append": append,
    "sort": lambda items: tuple(sorted(items, key=lambda x: (x != x, x if x == x else 0))),
    "reverse": lambda items: items[::-1],
    "contains": lambda items, wanted: float(any(item == wanted for item in items)),
    "range": lambda first, end: tuple(first + i for i in range(math.ceil(end - first))),
    "min": extreme(min), "max": extreme(max), "abs": abs, "floor": floor, "round": rounded,
    "ceil": lambda number: -floor(-number), "isnan": lambda number: float(isnan(number)),
    "sqrt": lambda number: math.sqrt(number) if number >= 0 else nan, "pow": power,
    "log": lambda number: math.log(number) if number > 0 else -inf if number == 0 else nan,
    "exp": lambda number: math.exp(number) if not number > 709.78 else inf}
deviation = statistic(statistics.pstdev)


def spell(value, in_list=False):
    if isinstance(value, tuple):
        return "[" + ", ".join(spell(item, True) for item in value) + "]"
    if isinstance(value, str):
        return f'"{value}"' if in_list else value
    return str(int(value)) if value % 1 == 0 and abs(value) < 1e15 else f"{value:.12g}"
