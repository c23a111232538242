// The indicators that build on their last value.

#include "Kernel.h"

using namespace mlir;
using namespace bourse;

static Number getNan(Number any) {
  return any.constant(std::numeric_limits<double>::quiet_NaN());
}

/// An exponential average that starts as the plain mean of its first window,
/// and starts again after a NaN.
static Number smooth(SerialLoop &loop, Number value, Number bars,
                     Number weight) {
  Numbers state = loop.addStates(4);
  Number average = state[0], seen = state[1];
  auto goOn = [&] {
    return Numbers{average + weight * (value - average), seen, state[2],
                   state[3]};
  };
  auto start = [&] {
    Number zero = value.constant(0), nan = getNan(value), isNew = seen.isNan();
    Number count =
        value.isNan().pick(nan, isNew.pick(zero, seen) + value.constant(1));
    Sum sum = Sum{isNew.pick(zero, state[2]), isNew.pick(zero, state[3])} +
              Sum::of(value);
    return Numbers{count.equals(bars).pick(sum / Sum::of(bars), nan), count,
                   sum.high, sum.low};
  };
  Numbers next =
      loop.kernel.choose(seen.equals(bars) & value.equals(value), goOn, start);
  loop.update(state, next);
  return next[0];
}

static Number buildRsi(SerialLoop &loop, Number value, Number bars) {
  Number before = loop.delay(value), zero = value.constant(0);
  Number weight = value.constant(1) / bars;
  Number gain = smooth(loop, (value - before).max(zero), bars, weight);
  Number both = gain + smooth(loop, (before - value).max(zero), bars, weight);
  return both.equals(zero).pick(value.constant(50),
                                value.constant(100) * (gain / both));
}

/// Wilder's stop-and-reverse. Seen from a short position prices are upside
/// down, which makes the two sides alike.
static Number buildParabolic(SerialLoop &loop, Number high, Number low,
                             Number step, Number limit) {
  Number zero = high.constant(0), one = high.constant(1);
  Number isUnset = (step + limit).isNan();
  step = step.min(limit);
  Number highBefore = loop.delay(high), lowBefore = loop.delay(low);
  Numbers state = loop.addStates(4);
  Number starts = state[0].isNan(), fall = lowBefore - low;
  Number side = starts.pick(
      ((zero < fall) & (high - highBefore < fall)).pick(-one, one), state[0]);
  auto best = [&] { return (zero < side).pick(high, -low); };
  auto worst = [&] { return (zero < side).pick(low, -high); };
  auto worstBefore = [&] { return (zero < side).pick(lowBefore, -highBefore); };
  Number stop = starts.pick(worstBefore(), state[1]);
  Number extreme = starts.pick(best(), state[2]);
  Number pace = starts.pick(step, state[3]);

  Number turns = worst() <= stop, gains = extreme < best();
  side = turns.pick(-side, side);
  Number floor = starts.pick(worst(), worstBefore()).min(worst());
  stop = turns.pick((-extreme).min(floor), stop);
  pace = turns.pick(step, gains.pick((pace + step).min(limit), pace));
  extreme = turns.pick(best(), gains.pick(best(), extreme));
  side = highBefore.isNan().pick(highBefore, side);
  loop.update(state, {side, (stop + pace * (extreme - stop)).min(floor),
                      extreme, pace});
  return isUnset.pick(getNan(high), side * stop);
}

Number bourse::buildRecurrence(SerialLoop &loop, Recurrence kind,
                               const Numbers &values, const Numbers &settings) {
  Number x = values[0], zero = x.constant(0), one = x.constant(1);
  switch (kind) {
  case Recurrence::Ema:
    return smooth(loop, x, settings[0], x.constant(2) / (settings[0] + one));
  case Recurrence::Wilder:
    return smooth(loop, x, settings[0], one / settings[0]);
  case Recurrence::Rsi:
    return buildRsi(loop, x, settings[0]);
  case Recurrence::Atr: {
    Number close = loop.delay(values[2]);
    return smooth(loop, x.max(close) - values[1].min(close), settings[0],
                  one / settings[0]);
  }
  case Recurrence::Since: {
    Number before = loop.addState();
    Number bars = x.isTrue().pick(zero, before + one);
    loop.update(before, bars);
    return bars;
  }
  case Recurrence::Parabolic:
    return buildParabolic(loop, x, values[1], settings[0], settings[1]);
  }
  llvm_unreachable("all kinds are handled");
}
