"""The indicators, by their textbook definitions.

Each takes a function from an own bar's number to a value, or a stock, and the bar that is wanted.
Sums are exact, so nothing here cancels.
"""
from fractions import Fraction
from math import fsum, isfinite, isnan, nan, sqrt


def ratio(top, bottom):
    return top / bottom if bottom != 0 else nan


def share(top, bottom):
    """An oscillator is 0 where nothing has moved."""
    return top / bottom if bottom != 0 else 0.0


def mean(values):
    return sum(map(Fraction, values)) / len(values)


def window(x, bar, n):
    return [x(own) for own in range(bar - n + 1, bar + 1)] if bar - n + 1 >= 0 else [nan]


def of_window(statistic):
    def indicator(x, bar, n):
        values = window(x, bar, n)
        return float(statistic(values)) if all(map(isfinite, values)) else nan
    return indicator


def covariance(xs, ys):
    x_mean, y_mean = mean(xs), mean(ys)
    return mean([(Fraction(x) - x_mean) * (Fraction(y) - y_mean) for x, y in zip(xs, ys)])


def steepness(values):
    bars = range(len(values))
    return ratio(covariance(bars, values), covariance(bars, bars))


sma, total, highest, lowest = map(of_window, (mean, fsum, max, min))
stddev = of_window(lambda values: sqrt(covariance(values, values)))
slope = of_window(steepness)
zscore = of_window(lambda values: ratio(Fraction(values[-1]) - mean(values),
                                        sqrt(covariance(values, values))))
lwma = of_window(lambda values: sum(weight * Fraction(value) for weight, value in
                                    enumerate(values, 1)) / sum(range(len(values) + 1)))


def correlation(x, y, bar, n):
    xs, ys = window(x, bar, n), window(y, bar, n)
    if not all(map(isfinite, xs + ys)):
        return nan
    return share(float(covariance(xs, ys)), sqrt(covariance(xs, xs) * covariance(ys, ys)))


def smoothed(x, bar, n, weight):
    """Seeded with the plain mean of the first full window since the last nan."""
    first = bar + 1
    while first > 0 and not isnan(x(first - 1)):
        first -= 1
    if bar - first + 1 < n:
        return nan
    average = sma(x, first + n - 1, n)
    for own in range(first + n, bar + 1):
        average += weight * (x(own) - average)
    return average


def remembered(x):
    values = {}
    return lambda bar: values[bar] if bar in values else values.setdefault(bar, x(bar))


def ago(x, bar, n):
    return x(bar - n) if bar >= n else nan


def ema(x, bar, n):
    return smoothed(x, bar, n, 2 / (n + 1))


def change(x, bar):
    return x(bar) - ago(x, bar, 1)


def rsi(x, bar, n):
    gain = smoothed(lambda own: max(change(x, own), 0), bar, n, 1 / n)
    loss = smoothed(lambda own: max(-change(x, own), 0), bar, n, 1 / n)
    return 50.0 if gain + loss == 0 else 100 * (gain / (gain + loss))


def roc(x, bar, n):
    return ratio(100 * (x(bar) - ago(x, bar, n)), ago(x, bar, n))


def kama(x, bar, n):
    average = nan
    for own in range(bar + 1):
        way = total(lambda each: abs(change(x, each)), own, n)
        efficiency = 1 if way == 0 else abs(x(own) - ago(x, own, n)) / way
        before = ago(x, own, 1) if isnan(average) else average
        average = before + (efficiency * (2 / 3 - 2 / 31) + 2 / 31) ** 2 * (x(own) - before)
    return average


def since(x, bar):
    return next((float(bar - own) for own in range(bar, -1, -1) if abs(x(own)) > 0), nan)


def column(stock, name):
    return lambda bar: getattr(stock.bars[bar], name)


def typical(stock):
    return lambda own: (stock.bars[own].high + stock.bars[own].low + stock.bars[own].close) / 3


def true_range(stock, own):
    bar = stock.bars[own]
    prices = [bar.high, bar.low] + [before.close for before in stock.bars[:own][-1:]]
    return max(prices) - min(prices)


def atr(stock, bar, n):
    return smoothed(lambda own: true_range(stock, own), bar, n, 1 / n)


def directional(stock, last, n):
    """+DI and -DI at each bar up to `last`. Wilder's sums start from n - 1 moves."""
    sums, lines = [0, 0, 0], [(nan, nan)]
    for own in range(1, last + 1):
        before, bar = stock.bars[own - 1:own + 1]
        up, down = bar.high - before.high, before.low - bar.low
        moves = [up * (up > max(down, 0)), down * (down > max(up, 0)), true_range(stock, own)]
        sums = [old - (old / n if own >= n else 0) + new for old, new in zip(sums, moves)]
        lines.append([100 * share(side, sums[2]) if own >= n else nan for side in sums[:2]])
    return lines


def adx(stock, bar, n):
    indices = [100 * share(abs(up - down), up + down) for up, down in directional(stock, bar, n)]
    return smoothed(indices.__getitem__, bar, n, 1 / n)


def place_in_range(stock, bar, n, start):
    top, bottom = highest(column(stock, "high"), bar, n), lowest(column(stock, "low"), bar, n)
    return 100 * share(stock.bars[bar].close - start(top, bottom), top - bottom)


def cci(stock, bar, n):
    middle = sma(typical(stock), bar, n)
    distance = sma(lambda own: abs(typical(stock)(own) - middle), bar, n)
    return share(typical(stock)(bar) - middle, 0.015 * distance)


def mfi(stock, bar, n):
    def flow(way):
        return total(lambda own: typical(stock)(own) * stock.bars[own].volume
                     * (way * change(typical(stock), own) > 0) if own else nan, bar, n)
    return 100 * share(flow(1), flow(1) + flow(-1))


def obv(stock, bar):
    bars = stock.bars[:bar + 1]
    return bars[0].volume + sum(now.volume * ((now.close > old.close) - (now.close < old.close))
                                for old, now in zip(bars, bars[1:]))


def vwap(stock, bar):
    day = [own for own in range(bar + 1)
           if stock.bars[own].time.date() == stock.bars[bar].time.date()]
    return ratio(fsum(typical(stock)(own) * stock.bars[own].volume for own in day),
                 fsum(stock.bars[own].volume for own in day))


def sar(stock, last, step, most):
    if last < 1:
        return nan
    first, second = stock.bars[:2]
    is_long = not first.low - second.low > max(second.high - first.high, 0)
    stop, extreme = (first.low, second.high) if is_long else (first.high, second.low)
    pace = step = min(step, most)
    for own in range(1, last + 1):
        bar, before = stock.bars[own], stock.bars[max(own - 1, 1)]
        high, low = max(bar.high, before.high), min(bar.low, before.low)
        if is_long and bar.low <= stop:
            is_long, stop, extreme, pace = False, max(extreme, high), bar.low, step
        elif not is_long and bar.high >= stop:
            is_long, stop, extreme, pace = True, min(extreme, low), bar.high, step
        elif bar.high > extreme if is_long else bar.low < extreme:
            extreme, pace = bar.high if is_long else bar.low, min(pace + step, most)
        shown, stop = stop, stop + pace * (extreme - stop)
        stop = min(stop, low) if is_long else max(stop, high)
    return shown


def layered(x, bar, n, weights):
    """A weighted sum of the ema, the ema of that, and so on."""
    result = 0
    for weight in weights:
        x = remembered(lambda own, inner=x: ema(inner, own, n))
        result += weight * x(bar)
    return result


OF_ANYTHING = {
    "ago": ago, "sma": sma, "total": total, "stddev": stddev, "highest": highest,
    "lowest": lowest, "ema": ema, "rsi": rsi, "roc": roc, "lwma": lwma, "kama": kama,
    "slope": slope, "zscore": zscore, "since": since,
    "macd": lambda x, bar, fast, slow: ema(x, bar, fast) - ema(x, bar, slow),
    "bollinger": lambda x, bar, n, k: sma(x, bar, n) + k * stddev(x, bar, n),
    "dema": lambda x, bar, n: layered(x, bar, n, [2, -1]),
    "tema": lambda x, bar, n: layered(x, bar, n, [3, -3, 1])}
OF_A_STOCK = {
    **{name: lambda stock, bar, name=name: column(stock, name)(bar)
       for name in ("open", "high", "low", "volume")},
    "price": lambda stock, bar: stock.bars[bar].close,
    "atr": atr, "true_range": true_range, "adx": adx, "cci": cci, "mfi": mfi, "obv": obv,
    "vwap": vwap, "sar": sar,
    "plus_di": lambda stock, bar, n: directional(stock, bar, n)[bar][0],
    "minus_di": lambda stock, bar, n: directional(stock, bar, n)[bar][1],
    "stochastic": lambda stock, bar, n: place_in_range(stock, bar, n, min),
    "williams": lambda stock, bar, n: place_in_range(stock, bar, n, max)}
# The manual fixes these to the last bit. The others may round in any way.
EXACT = {"ago", "highest", "lowest", "since", "open", "high", "low", "volume", "price",
         "true_range"}
