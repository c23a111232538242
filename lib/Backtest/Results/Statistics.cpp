#include "bourse/Backtest/Results/Statistics.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"

#include <cmath>
#include <cstring>

namespace bourse::backtest {
namespace {
struct CurveSums {
  double returns = 0;
  double squares = 0;
  double lossSquares = 0;
  /// The least share of its earlier peak that the equity had.
  double trough = 1;
};
} // namespace

/// The order of the additions is fixed by the lanes, not by the processor, so
/// every machine gives the same sums.
[[gnu::always_inline]] static inline CurveSums
sumCurve(std::span<const double> equity, double initialCash) {
  using Lanes = double __attribute__((vector_size(32)));
  constexpr size_t block = 16;
  auto load = [&](Lanes &lanes, size_t at) {
    std::memcpy(&lanes, &equity[at], sizeof lanes);
  };
  CurveSums sums;
  double peak = initialCash;
  auto followPeak = [&](size_t from, size_t to) {
    for (double value : equity.subspan(from, to - from)) {
      peak = std::max(peak, value);
      if (value < peak * sums.trough)
        sums.trough = value / peak;
    }
  };

  followPeak(0, 1);
  Lanes returns{}, squares{}, lossSquares{};
  size_t at = 1;
  for (; at + block <= equity.size(); at += block) {
    Lanes now, before;
    load(before, at - 1);
    Lanes highest = before, lowest = before;
    for (size_t i = at; i < at + block; i += 4) {
      load(now, i);
      highest = now > highest ? now : highest;
      lowest = now < lowest ? now : lowest;
    }
    double high = __builtin_reduce_max(highest),
           low = __builtin_reduce_min(lowest);
    // Out of the market, nothing moves.
    if (high == low)
      continue;
    for (size_t i = at; i < at + block; i += 4) {
      load(now, i);
      load(before, i - 1);
      Lanes change = now / before - 1;
      Lanes square = change * change;
      returns += change;
      squares += square;
      lossSquares += change < 0 ? square : Lanes{};
    }
    if (low < std::max(peak, high) * sums.trough)
      followPeak(at, at + block);
    peak = std::max(peak, high);
  }
  for (int lane = 0; lane < 4; ++lane) {
    sums.returns += returns[lane];
    sums.squares += squares[lane];
    sums.lossSquares += lossSquares[lane];
  }
  followPeak(at, equity.size());
  for (; at < equity.size(); ++at) {
    double change = equity[at] / equity[at - 1] - 1;
    sums.returns += change;
    sums.squares += change * change;
    sums.lossSquares += change < 0 ? change * change : 0;
  }
  return sums;
}

static double ratio(double top, double bottom) {
  double result = top / bottom;
  return std::isfinite(result) ? result : notANumber;
}

Statistics computeStatistics(const Basis &basis, const Ledger &ledger,
                             const EquityCurve &equity) {
  const Period &period = basis.period;
  Statistics result{};
  result.bars = static_cast<double>(period.size());
  result.initialCash = basis.terms.cash;
  result.finalEquity = equity.values.back();
  double growth = ratio(result.finalEquity, result.initialCash);
  result.returnPercent = ratio(100 * (result.finalEquity - result.initialCash),
                               result.initialCash);
  result.holdingReturnPercent = 100 * (basis.holdingGrowth - 1);
  result.cagrPercent = growth >= 0 && basis.years > 0
                           ? 100 * (std::pow(growth, 1 / basis.years) - 1)
                           : notANumber;
  result.exposurePercent =
      100 * static_cast<double>(equity.exposedBars) / result.bars;

  CurveSums sums = withWideVectors(
      [&] { return sumCurve(equity.values, result.initialCash); });
  result.maxDrawdownPercent = 100 * (1 - sums.trough);
  // Returns mean nothing once the equity has been at or below zero.
  double count = sums.trough > 0 ? result.bars - 1 : notANumber;
  double mean = ratio(sums.returns, count);
  double scatter = sums.squares - sums.returns * mean;
  if (scatter < sums.squares * 1e-12)
    scatter = 0;
  double deviation = std::sqrt(ratio(scatter, count - 1));
  double annual = std::sqrt(basis.barsPerYear);
  result.volatilityPercent = 100 * deviation * annual;
  result.sharpe = ratio(mean, deviation) * annual;
  result.sortino = ratio(mean, std::sqrt(sums.lossSquares / count)) * annual;

  double wins = 0, gains = 0, losses = 0;
  for (const Fill &fill : ledger.fills) {
    result.commissionPaid += fill.commission;
    if (std::isnan(fill.profit))
      continue;
    ++result.closedTrades;
    wins += fill.profit > 0;
    gains += std::max(fill.profit, 0.0);
    losses += std::max(-fill.profit, 0.0);
  }
  result.fills = static_cast<double>(ledger.fills.size());
  result.winRatePercent = ratio(100 * wins, result.closedTrades);
  result.profitFactor = ratio(gains, losses);
  result.rejectedOrders = static_cast<double>(ledger.rejectedOrders);
  return result;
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
      {"rejected_orders", "Rejected orders", &S::rejectedOrders, Count, true}};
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
  return formatGrouped(value, unit == Count ? 0 : 2) +
         (unit == Percent ? "%" : "");
}

bool Figure::isBetter(const Statistics &a, const Statistics &b) const {
  if (std::isnan(b.*field))
    return !std::isnan(a.*field);
  return prefersLow ? a.*field < b.*field : a.*field > b.*field;
}

std::string formatForFile(double number, std::string_view undefined) {
  return std::isfinite(number) ? formatRounded(number) : std::string(undefined);
}

} // namespace bourse::backtest
