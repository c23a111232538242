#include "bourse/Backtest/Results/Curve.h"

#include "bourse/Backtest/Results/Statistics.h"

#include <cmath>

namespace bourse::backtest {

static constexpr auto raise = [](Lanes &best, const Lanes &other) {
  best = other > best ? other : best;
};
static constexpr auto lower = [](Lanes &best, const Lanes &other) {
  best = other < best ? other : best;
};

/// Puts the best of the lanes into all of them.
[[gnu::always_inline]] static inline void spread(Lanes &best, auto improve) {
  improve(best, __builtin_shufflevector(best, best, 4, 5, 6, 7, 0, 1, 2, 3));
  improve(best, __builtin_shufflevector(best, best, 2, 3, 0, 1, 6, 7, 4, 5));
  improve(best, __builtin_shufflevector(best, best, 1, 0, 3, 2, 5, 4, 7, 6));
}

/// Takes in eight values in a row. The peak is in all lanes.
[[gnu::always_inline]] static inline void
followPeaks(const Lanes &values, Lanes &peaks, Lanes &troughs) {
  Lanes sofar = values;
  raise(sofar, __builtin_shufflevector(sofar, sofar, 0, 0, 2, 2, 4, 4, 6, 6));
  raise(sofar, __builtin_shufflevector(sofar, sofar, 0, 1, 1, 1, 4, 5, 5, 5));
  raise(sofar, __builtin_shufflevector(sofar, sofar, 0, 1, 2, 3, 3, 3, 3, 3));
  raise(sofar, peaks);
  lower(troughs, values / sofar);
  peaks = __builtin_shufflevector(sofar, sofar, 7, 7, 7, 7, 7, 7, 7, 7);
}

[[gnu::always_inline]] inline void
CurveSums::followPeak(std::span<const double> values) {
  for (double value : values) {
    peak = std::max(peak, value);
    if (value < peak * trough)
      trough = value / peak;
  }
}

[[gnu::always_inline]] inline void CurveSums::addIdle(size_t bars) {
  if (riskFree > 0)
    lossSquares += static_cast<double>(bars) * riskFree * riskFree;
}

[[gnu::always_inline]] inline void
CurveSums::addBlocks(std::span<const double> curve) {
  Lanes changes = returnLanes, allSquares = squareLanes, losses = lossLanes;
  double rate = riskFree;
  Lanes peaks = peak - Lanes{}, troughs = trough - Lanes{};
  for (const double *first = &curve[1]; first < curve.data() + curve.size();
       first += block) {
    // Out of the market, nothing moves. The ends mostly tell, and tell soon.
    if (double before = first[-1]; before == first[block - 1]) {
      Lanes moves{};
      for (const double *at = first; at < first + block; at += laneCount)
        raise(moves, __builtin_elementwise_abs(getLanes(at) - before));
      if (!getFlags(moves > 0)) {
        addIdle(block);
        continue;
      }
    }
    Lanes highest = peaks, lowest = getLanes(first);
    // Unrolled, it would push the sums out of the registers.
#pragma clang loop unroll(disable)
    for (const double *at = first; at < first + block; at += laneCount) {
      Lanes change = getLanes(at) / getLanes(at - 1) - 1, loss{};
      changes += change;
      allSquares += change * change;
      lower(loss, change - rate);
      losses += loss * loss;
      raise(highest, getLanes(at));
      lower(lowest, getLanes(at));
    }
    spread(highest, raise);
    if (getFlags(lowest < highest * troughs)) {
      for (const double *at = first; at < first + block; at += laneCount) {
        followPeaks(getLanes(at), peaks, troughs);
      }
      spread(troughs, lower);
    }
    peaks = highest;
  }
  peak = peaks[0];
  trough = troughs[0];
  returnLanes = changes;
  squareLanes = allSquares;
  lossLanes = losses;
}

[[gnu::always_inline]] inline void
CurveSums::addStretch(const EquityWalk::Stretch &stretch, double before,
                      double &maxLeverage) {
  constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  constexpr int64_t step = laneCount;
  auto add = [&](const Lanes &change) {
    Lanes loss{};
    returnLanes += change;
    squareLanes += change * change;
    lower(loss, change);
    lossLanes += loss * loss;
  };
  auto [closes, first, end, size, cash] = stretch;
  int64_t start = first & -step;
  double opening = stretch.getEquity(first);
  add(places == static_cast<double>(first - start)
          ? opening / before - 1 - Lanes{}
          : Lanes{});
  if (size == 0)
    return followPeak({&opening, 1});

  // Outside the stretch the close stands still.
  Lanes edge = closes[first] - Lanes{}, highs = edge, lows = edge;
  auto addCloses = [&](const Lanes &now, const Lanes &earlier) {
    add((size * now + cash) / (size * earlier + cash) - 1);
    raise(highs, now);
    lower(lows, now);
  };
  auto addEdge = [&](int64_t at) {
    auto isInside = (places > static_cast<double>(first - at)) &
                    (places < static_cast<double>(end - at));
    addCloses(isInside ? getLanes(closes + at) : edge,
              isInside ? getLanes(closes + at - 1) : edge);
  };
  addEdge(start);
  int64_t at = start + step;
#pragma clang loop unroll(disable)
  for (; at + step < end; at += step)
    addCloses(getLanes(closes + at), getLanes(closes + at - 1));
  addEdge(at);

  // The equity and the leverage each rise or fall with the close.
  spread(highs, raise);
  spread(lows, lower);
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
    return followPeak({&lowest, 1});
  }
  Lanes peaks = peak - Lanes{}, troughs = trough - Lanes{};
  for (at = first; at < end; at += step)
    followPeaks(size * (places < static_cast<double>(end - at)
                            ? getLanes(closes + at)
                            : closes[end - 1] - Lanes{}) +
                    cash,
                peaks, troughs);
  spread(troughs, lower);
  peak = peaks[0];
  trough = troughs[0];
}

void CurveSums::finish(std::span<const double> curve) {
  for (size_t lane = 0; lane < laneCount; ++lane) {
    returns += returnLanes[lane];
    squares += squareLanes[lane];
    lossSquares += lossLanes[lane];
  }
  followPeak(curve.subspan(1));
  for (size_t at = 1; at < curve.size(); ++at) {
    double change = curve[at] / curve[at - 1] - 1;
    returns += change;
    squares += change * change;
    lossSquares +=
        change < riskFree ? (change - riskFree) * (change - riskFree) : 0;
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

CurveMeter::CurveMeter(const Basis &basis, const Ledger &ledger)
    : basis(basis), ledger(ledger), walk(basis, ledger), filter(basis, ledger),
      sums{basis.riskFreeReturn} {}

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
  taken += count;
}

void CurveMeter::take(size_t count) {
  if (count >= CurveSums::block && sums.riskFree == 0 && equity > 0 &&
      !ledger.tally.hasDeposits && walk.hasLongStretches(count))
    return takeStretches(count);
  alignas(64) double storage[2 * laneCount + EquityWalk::pieceSize];
  std::span curve = std::span(storage).subspan(laneCount - 1, 1 + count),
            values = curve.subspan(1);
  curve.front() = growth;
  walk.take(values);
  equity = values.empty() ? equity : values.back();
  filter.apply(values);
  growth = curve.back();
  if (taken == 0) {
    sums.peak = filter.start;
    sums.followPeak(values);
  } else if (count >= CurveSums::block) {
    withWideVectors([&] { sums.addBlocks(curve); });
  } else {
    sums.finish(curve);
  }
  taken += count;
}

void CurveMeter::catchUp(int64_t tick, Ledger &ledger) {
  // How an empty account's curve starts depends on whether a deposit comes.
  if (basis.terms.cash == 0 && !ledger.tally.hasDeposits)
    return;
  auto closes = static_cast<size_t>(tick - basis.period.first);
  if (taken == 0 && closes > 0)
    take(1);
  while (taken + EquityWalk::pieceSize <= closes)
    take(EquityWalk::pieceSize);
  walk.dropTaken(ledger);
}

void CurveMeter::finish(Statistics &result) {
  if (taken == 0)
    take(1);
  size_t left = 0;
  while ((left = basis.period.size() - taken) >= CurveSums::block)
    take(std::min(left - left % CurveSums::block, EquityWalk::pieceSize));
  take(left);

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
