#include "bourse/Backtest/Results/Curve.h"

#include "bourse/Backtest/Results/Statistics.h"

#include <cmath>

namespace bourse::backtest {

/// Takes in eight values in a row. The peak is in all lanes.
[[gnu::always_inline]] static inline void
followPeaks(const Lanes &values, Lanes &peaks, Lanes &troughs) {
  Lanes sofar = values;
  raiseToEarlier(sofar);
  raiseTo(sofar, peaks);
  lowerTo(troughs, values / sofar);
  peaks = __builtin_shufflevector(sofar, sofar, 7, 7, 7, 7, 7, 7, 7, 7);
}

[[gnu::always_inline]] inline void CurveSums::followPeak(double value) {
  peak = std::max(peak, value);
  if (value < peak * trough)
    trough = value / peak;
}

[[gnu::always_inline]] inline void CurveSums::addReturn(double before,
                                                        double value) {
  double change = value / before - 1, excess = change - riskFree;
  returns += change;
  squares += change * change;
  // Unlike `min`, this needs no branch, which would go either way.
  lossSquares += (excess - std::fabs(excess)) * excess / 2;
}

[[gnu::always_inline]] inline void CurveSums::addIdle(size_t bars) {
  if (riskFree > 0)
    lossSquares += static_cast<double>(bars) * riskFree * riskFree;
}

[[gnu::always_inline]] inline void
CurveSums::addCurve(std::span<const double> curve) {
  Lanes changes = returnLanes, allSquares = squareLanes, losses = lossLanes;
  double rate = riskFree;
  Lanes peaks = peak - Lanes{}, troughs = trough - Lanes{};
  const double *first = curve.data() + 1, *end = curve.data() + curve.size();
  for (; end - first >= ptrdiff_t{block}; first += block) {
    Lanes highest = peaks, lowest = getLanes(first);
    // Unrolled, it would push the sums out of the registers.
#pragma clang loop unroll(disable)
    for (const double *at = first; at < first + block; at += laneCount) {
      Lanes change = getLanes(at) / getLanes(at - 1) - 1, loss{};
      changes += change;
      allSquares += change * change;
      lowerTo(loss, change - rate);
      losses += loss * loss;
      raiseTo(highest, getLanes(at));
      lowerTo(lowest, getLanes(at));
    }
    spread(highest, raiseTo);
    if (getFlags(lowest < highest * troughs)) {
      for (const double *at = first; at < first + block; at += laneCount) {
        followPeaks(getLanes(at), peaks, troughs);
      }
      spread(troughs, lowerTo);
    }
    peaks = highest;
  }
  peak = peaks[0];
  trough = troughs[0];
  returnLanes = changes;
  squareLanes = allSquares;
  lossLanes = losses;
  for (; first < end; ++first) {
    addReturn(first[-1], *first);
    followPeak(*first);
  }
}

[[gnu::always_inline]] inline void
CurveSums::addStretch(const EquityWalk::Stretch &stretch, double before,
                      double &maxLeverage) {
  constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  constexpr int64_t step = laneCount;
  auto [closes, first, end, size, cash] = stretch;
  addReturn(before, stretch.getEquity(first));
  if (size == 0)
    return followPeak(cash);

  double cashEach = cash / size;
  Lanes edge = closes[first] - Lanes{}, highs = edge, lows = edge;
  auto addCloses = [&](const Lanes &now, const Lanes &earlier) {
    Lanes change = (now - earlier) / (earlier + cashEach),
          square = change * change;
    returnLanes += change;
    squareLanes += square;
    lossLanes += change < 0 ? square : Lanes{};
    raiseTo(highs, now);
    lowerTo(lows, now);
  };
  int64_t at = first + 1;
#pragma clang loop unroll(disable)
  for (; at + step < end; at += step)
    addCloses(getLanes(closes + at), getLanes(closes + at - 1));
  // Past the stretch the close stands still.
  auto isInside = places < static_cast<double>(end - at);
  addCloses(isInside ? getLanes(closes + at) : edge,
            isInside ? getLanes(closes + at - 1) : edge);

  // The equity and the leverage each rise or fall with the close.
  spread(highs, raiseTo);
  spread(lows, lowerTo);
  double highest = -infinity, lowest = infinity;
  for (double close : {highs[0], lows[0]}) {
    double worth = size * close, equity = worth + cash;
    if (equity > 0 && std::fabs(worth) > maxLeverage * equity)
      maxLeverage = std::max(maxLeverage, std::fabs(worth) / equity);
    highest = std::max(highest, equity);
    lowest = std::min(lowest, equity);
  }
  if (highest <= peak || lowest >= highest * trough) {
    peak = std::max(peak, highest);
    return followPeak(lowest);
  }
  Lanes peaks = peak - Lanes{}, troughs = trough - Lanes{};
  for (at = first; at < end; at += step)
    followPeaks(size * (places < static_cast<double>(end - at)
                            ? getLanes(closes + at)
                            : closes[end - 1] - Lanes{}) +
                    cash,
                peaks, troughs);
  spread(troughs, lowerTo);
  peak = peaks[0];
  trough = troughs[0];
}

void CurveSums::addUpLanes() {
  for (size_t lane = 0; lane < laneCount; ++lane) {
    returns += returnLanes[lane];
    squares += squareLanes[lane];
    lossSquares += lossLanes[lane];
  }
}

/// The yearly rate at which the starting cash and each deposit would have grown
/// to `finalEquity`.
static double findInternalRate(const Basis &basis, const DepositFilter &filter,
                               double finalEquity) {
  const std::vector<Time> &stamps = basis.data.timeline.stamps;
  auto getSurplus = [&](double logGrowth) {
    double worth = basis.terms.cash * std::exp(logGrowth * basis.years);
    for (auto [tick, amount, laterCosts] : filter.deposits)
      worth += amount *
               std::exp(logGrowth *
                        countDays(stamps[basis.period.last] - stamps[tick]) /
                        365.25);
    return worth - finalEquity;
  };
  // With withdrawals there may be several rates, so the search starts near 0.
  double inner = 0, outer = getSurplus(0) > 0 ? -0.125 : 0.125;
  auto isPast = [&](double rate) {
    return (getSurplus(rate) > 0) == (outer > 0);
  };
  for (; !isPast(outer); outer *= 2)
    if (inner = outer; std::fabs(outer) > 500)
      return finalEquity == 0 && basis.years > 0 ? -1 : notANumber;
  if (getSurplus(0) == 0)
    return 0;
  for (double middle;
       (middle = (inner + outer) / 2),
       std::fabs(outer - inner) > 1e-14 * std::max(std::fabs(middle), 1e-3);)
    (isPast(middle) ? outer : inner) = middle;
  return std::expm1(inner);
}

// With one or two stocks a closer look costs less than these sums would.
CurveMeter::CurveMeter(const Basis &basis, const Ledger &ledger,
                       bool findsShape)
    : basis(basis), ledger(ledger), walk(basis, ledger), filter(basis, ledger),
      sums{basis.riskFreeReturn}, nextTick(basis.period.first) {
  walk.areFillsSmall = findsShape && basis.data.symbols.size() > 2;
}

void CurveMeter::takeStretches(size_t count) {
  withWideVectors([&] {
    // A copy can stay in registers.
    CurveSums own = sums;
    double before = equity, maxLeverage = walk.maxLeverage;
    walk.takeStretches(count,
                       [&](const EquityWalk::Stretch &stretch)
                           __attribute__((always_inline)) {
                             own.addStretch(stretch, before, maxLeverage);
                             before = stretch.getEquity(stretch.end - 1);
                           });
    sums = own;
    walk.maxLeverage = maxLeverage;
    equity = growth = before;
  });
  filter.pass(count, equity);
}

/// The first close, which has no return, is a piece of its own.
int64_t CurveMeter::findPieceEnd() const {
  // A whole piece of many stocks' closes would outgrow the cache.
  int64_t ticks =
      EquityWalk::pieceSize / (basis.data.symbols.size() < laneCount ? 1 : 4);
  return 1 + (nextTick == basis.period.first
                  ? nextTick
                  : std::min(nextTick | (ticks - 1), basis.period.last));
}

void CurveMeter::takePiece() {
  bool isFirst = nextTick == basis.period.first;
  size_t count = findPieceEnd() - nextTick;
  nextTick = findPieceEnd();
  bool isPlain = filter.leavesAlone(count);
  if (isPlain && sums.riskFree == 0 && equity > 0 &&
      walk.hasLongStretches(count))
    return takeStretches(count);
  alignas(64) double storage[2 * laneCount + EquityWalk::pieceSize];
  double *first = storage + laneCount;
  std::span values(first, walk.take({first, count}, /*abridges=*/isPlain));
  equity = values.back();
  if (isPlain)
    filter.pass(count, equity);
  else
    filter.apply(values);
  first[-1] = std::exchange(growth, values.back());
  if (isFirst) {
    sums.peak = filter.start;
    return sums.followPeak(growth);
  }
  withWideVectors([&] { sums.addCurve({first - 1, 1 + values.size()}); });
  sums.addIdle(count - values.size());
  if (!walk.areFillsSmall)
    return;
  for (const double &value : values) {
    double change = value / (&value)[-1] - 1, square = change * change;
    cubes += square * change;
    fourths += square * square;
  }
}

std::optional<Shape> CurveMeter::getShape() const {
  auto count = static_cast<double>(basis.period.size() - 1);
  double mean = sums.returns / count, second = sums.squares / count,
         third = cubes / count, variance = second - mean * mean;
  if (!(walk.areFillsSmall && sums.trough > 0 && mean * mean < variance))
    return std::nullopt;
  return Shape{(third - mean * (3 * second - 2 * mean * mean)) /
                   std::pow(variance, 1.5),
               (fourths / count -
                mean * (4 * third - mean * (6 * second - 3 * mean * mean))) /
                   (variance * variance)};
}

bool CurveMeter::catchUp(int64_t tick, Ledger &ledger) {
  // How an empty account's curve starts depends on whether a deposit comes.
  if (basis.terms.cash == 0 && !ledger.tally.hasDeposits)
    return false;
  while (nextTick <= tick && findPieceEnd() <= tick + 1)
    takePiece();
  walk.dropTaken(ledger, tick);
  return nextTick > tick;
}

void CurveMeter::finish(Statistics &result) {
  while (nextTick <= basis.period.last)
    takePiece();
  sums.addUpLanes();

  result.finalEquity = equity;
  double factor = ratio(growth, filter.start);
  result.returnPercent = ratio(100 * (growth - filter.start), filter.start);
  result.cagrPercent = factor >= 0 && basis.years > 0
                           ? 100 * (std::pow(factor, 1 / basis.years) - 1)
                           : notANumber;
  result.irrPercent =
      filter.hasDeposits()
          ? 100 * findInternalRate(basis, filter, result.finalEquity)
          : result.cagrPercent;
  result.exposurePercent =
      100 * static_cast<double>(walk.exposedBars) / result.bars;
  result.maxLeverage = walk.maxLeverage;
  result.maxDrawdownPercent = 100 * (1 - sums.trough);
  // Returns mean nothing once the equity has been at or below zero.
  double count = sums.trough > 0 ? result.bars - 1 : notANumber;
  double mean = ratio(sums.returns, count);
  double scatter = sums.squares - sums.returns * mean;
  if (scatter < sums.squares * 1e-12)
    scatter = 0;
  double deviation = std::sqrt(ratio(scatter, count - 1));
  double annual = std::sqrt(basis.barsPerYear),
         excess = mean - basis.riskFreeReturn;
  result.volatilityPercent = 100 * deviation * annual;
  result.sharpe = ratio(excess, deviation) * annual;
  result.sortino = ratio(excess, std::sqrt(sums.lossSquares / count)) * annual;
}

} // namespace bourse::backtest
