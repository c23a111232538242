#include "bourse/Backtest/Results/Statistics.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"

#include <cmath>

namespace bourse::backtest {
namespace {
/// Sums up the returns of a curve. The order of the additions is fixed by the
/// lanes, not by the processor, so every machine gives the same sums.
struct CurveSums {
  static constexpr size_t block = 4 * laneCount;

  void followPeak(std::span<const double> values) {
    for (double value : values) {
      peak = std::max(peak, value);
      if (value < peak * trough)
        trough = value / peak;
    }
  }

  void addIdle(size_t bars) {
    if (riskFree > 0)
      lossSquares += static_cast<double>(bars) * riskFree * riskFree;
  }

  /// Takes the value before, and then whole blocks.
  [[gnu::always_inline]] void addBlocks(std::span<const double> curve);
  /// Takes the value before, and then the last few.
  void finish(std::span<const double> curve);

  double riskFree, peak;
  /// The least share of its earlier peak that the curve had.
  double trough = 1;
  double returns = 0, squares = 0, lossSquares = 0;
  Lanes returnLanes{}, squareLanes{}, lossLanes{};
};
} // namespace

inline void CurveSums::addBlocks(std::span<const double> curve) {
  Lanes changes = returnLanes, allSquares = squareLanes, losses = lossLanes;
  double rate = riskFree;
  auto raise = [](Lanes &best, const Lanes &other) {
    best = other > best ? other : best;
  };
  auto lower = [](Lanes &best, const Lanes &other) {
    best = other < best ? other : best;
  };
  // Puts the best of the lanes into all of them.
  auto spread = [](Lanes &best, auto improve) {
    improve(best, __builtin_shufflevector(best, best, 4, 5, 6, 7, 0, 1, 2, 3));
    improve(best, __builtin_shufflevector(best, best, 2, 3, 0, 1, 6, 7, 4, 5));
    improve(best, __builtin_shufflevector(best, best, 1, 0, 3, 2, 5, 4, 7, 6));
  };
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
        Lanes sofar = getLanes(at);
        raise(sofar,
              __builtin_shufflevector(sofar, sofar, 0, 0, 2, 2, 4, 4, 6, 6));
        raise(sofar,
              __builtin_shufflevector(sofar, sofar, 0, 1, 1, 1, 4, 5, 5, 5));
        raise(sofar,
              __builtin_shufflevector(sofar, sofar, 0, 1, 2, 3, 3, 3, 3, 3));
        raise(sofar, peaks);
        lower(troughs, getLanes(at) / sofar);
        peaks = __builtin_shufflevector(sofar, sofar, 7, 7, 7, 7, 7, 7, 7, 7);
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

static double ratio(double top, double bottom) {
  double result = top / bottom;
  return std::isfinite(result) ? result : notANumber;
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

/// Sets the figures that come from the equity at each close.
static void measureCurve(const Basis &basis, const Ledger &ledger,
                         Statistics &result) {
  alignas(64) double storage[2 * laneCount + EquityWalk::pieceSize];
  std::span curve = std::span(storage).subspan(laneCount - 1);
  EquityWalk walk(basis, ledger);
  DepositFilter filter(basis, ledger);
  auto take = [&](std::span<double> values) {
    walk.take(values);
    result.finalEquity = values.empty() ? result.finalEquity : values.back();
    filter.apply(values);
  };
  CurveSums sums{basis.riskFreeReturn, filter.start};
  take(curve.subspan(1, 1));
  curve[0] = curve[1];
  sums.followPeak(curve.first(1));
  size_t left = basis.period.size() - 1;
  while (left >= CurveSums::block) {
    size_t count =
        std::min(left - left % CurveSums::block, EquityWalk::pieceSize);
    take(curve.subspan(1, count));
    withWideVectors([&] { sums.addBlocks(curve.first(1 + count)); });
    curve[0] = curve[count];
    left -= count;
  }
  take(curve.subspan(1, left));
  sums.finish(curve.first(1 + left));

  double growth = ratio(curve[left], filter.start);
  result.returnPercent =
      ratio(100 * (curve[left] - filter.start), filter.start);
  result.cagrPercent = growth >= 0 && basis.years > 0
                           ? 100 * (std::pow(growth, 1 / basis.years) - 1)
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
  for (const History &history : basis.data.symbols) {
    for (const Lot &lot : ledger.lots[history.index].getOpen())
      result.openProfit += history.multiplier * lot.units *
                           (history.getClose(basis.period.last) - lot.unitCost);
  }
}

Statistics computeStatistics(const Basis &basis, const Ledger &ledger) {
  Statistics result{};
  result.bars = static_cast<double>(basis.period.size());
  result.barsPerYear = basis.barsPerYear;
  result.initialCash = basis.terms.cash;
  result.holdingReturnPercent = 100 * (basis.holdingGrowth - 1);
  measureCurve(basis, ledger, result);

  const Tally &tally = ledger.tally;
  result.commissionPaid = tally.commission;
  result.interestPaid = tally.interest;
  result.deposits = tally.deposits;
  result.dividends = tally.dividends;
  result.closedTrades = static_cast<double>(tally.closedTrades);
  result.fills = static_cast<double>(tally.fills);
  result.winRatePercent =
      ratio(100 * static_cast<double>(tally.wins), result.closedTrades);
  result.profitFactor = ratio(tally.gains, tally.losses);
  result.rejectedOrders = static_cast<double>(tally.rejectedOrders);
  result.doubtfulBars = static_cast<double>(tally.doubtfulBars);
  result.doubtfulCost = tally.doubtfulCost;
  result.cutTargets = static_cast<double>(tally.cutTargets);
  result.ruined = ledger.isRuined;
  return result;
}

template <double Statistics::*field>
static bool isSet(const Statistics &statistics) {
  return statistics.*field != 0;
}

std::span<const Figure> getFigures() {
  using S = Statistics;
  using enum Figure::Unit;
  static constexpr Figure figures[] = {
      {"bars", "Bars", &S::bars, Count},
      {"initial_cash", "Starting cash", &S::initialCash, Money},
      {"final_equity", "Final equity", &S::finalEquity, Money},
      {"return_pct", "Return", &S::returnPercent, Percent},
      {"buy_hold_return_pct", "Buy and hold", &S::holdingReturnPercent,
       Percent},
      {"cagr_pct", "Growth a year", &S::cagrPercent, Percent},
      {"volatility_pct", "Volatility", &S::volatilityPercent, Percent, true},
      {"sharpe", "Sharpe ratio", &S::sharpe, Ratio},
      {"sortino", "Sortino ratio", &S::sortino, Ratio},
      {"max_drawdown_pct", "Max drawdown", &S::maxDrawdownPercent, Percent,
       true},
      {"exposure_pct", "Time in market", &S::exposurePercent, Percent},
      {"fills", "Fills", &S::fills, Count},
      {"closed_trades", "Closed trades", &S::closedTrades, Count},
      {"win_rate_pct", "Win rate", &S::winRatePercent, Percent},
      {"profit_factor", "Profit factor", &S::profitFactor, Ratio},
      {"commission_paid", "Commission paid", &S::commissionPaid, Money, true},
      {"rejected_orders", "Rejected orders", &S::rejectedOrders, Count, true},
      {"bars_per_year", "Bars a year", &S::barsPerYear, Ratio, false,
       [](const S &run) { return run.barsPerYear != 252; }},
      {"ruined", "Ruined", &S::ruined, Flag, true, isSet<&S::ruined>},
      {"max_leverage", "Max leverage", &S::maxLeverage, Ratio, true,
       [](const S &run) { return run.maxLeverage > 1.005; }},
      {"open_profit", "Open profit", &S::openProfit, Money, false,
       isSet<&S::openProfit>},
      {"interest_paid", "Interest paid", &S::interestPaid, Money, true,
       isSet<&S::interestPaid>},
      {"dividends", "Dividends", &S::dividends, Money, false,
       isSet<&S::dividends>},
      {"deposits", "Deposits", &S::deposits, Money, false, isSet<&S::deposits>},
      {"irr_pct", "Money-weighted growth", &S::irrPercent, Percent, false,
       isSet<&S::deposits>},
      {"doubtful_bars", "Doubtful bars", &S::doubtfulBars, Count, true,
       isSet<&S::doubtfulBars>},
      {"doubtful_cost", "Cost of the doubt", &S::doubtfulCost, Money, true,
       isSet<&S::doubtfulBars>},
      {"cut_targets", "Cut targets", &S::cutTargets, Count, true,
       isSet<&S::cutTargets>}};
  return figures;
}

const Figure *findFigure(std::string_view key) {
  auto found = std::ranges::find(getFigures(), key, &Figure::key);
  return found == getFigures().end() ? nullptr : &*found;
}

std::string Figure::format(const Statistics &statistics) const {
  double value = statistics.*field;
  if (!std::isfinite(value))
    return "n/a";
  if (unit == Flag)
    return value != 0 ? "yes" : "no";
  return formatGrouped(value, unit == Count ? 0 : 2) +
         (unit == Percent ? "%" : "");
}

bool Figure::isBetter(const Statistics &a, const Statistics &b) const {
  auto getScore = [&](const Statistics &run) {
    bool neverLost = field == &Statistics::profitFactor &&
                     std::isnan(run.profitFactor) && run.winRatePercent > 0;
    return neverLost ? infinity : prefersLow ? -(run.*field) : run.*field;
  };
  return std::isnan(getScore(b)) ? !std::isnan(getScore(a))
                                 : getScore(a) > getScore(b);
}

std::string formatForFile(double number, std::string_view undefined) {
  return std::isfinite(number) ? formatRounded(number) : std::string(undefined);
}

} // namespace bourse::backtest
