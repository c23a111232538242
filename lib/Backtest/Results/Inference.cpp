#include "bourse/Backtest/Results/Inference.h"

#include <numbers>
#include <numeric>

namespace bourse::backtest {

static std::vector<double> getReturns(std::span<const double> values) {
  std::vector<double> returns;
  returns.reserve(values.size());
  for (size_t i = 1; i < values.size(); ++i)
    returns.push_back(values[i - 1] > 0 ? values[i] / values[i - 1] - 1
                                        : notANumber);
  return returns;
}

static double getMean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) /
         static_cast<double>(values.size());
}

static double getCentralMoment(std::span<const double> values, int order) {
  double mean = getMean(values), sum = 0;
  for (double value : values) {
    double power = value - mean;
    for (int factor = 1; factor < order; ++factor)
      power *= value - mean;
    sum += power;
  }
  return sum / static_cast<double>(values.size());
}

static double getNormalShare(double x) {
  return std::erfc(-x / std::numbers::sqrt2) / 2;
}

/// The point that a normal variable exceeds with the chance `tail`.
static double findNormalBound(double tail) {
  double low = -10, high = 10;
  for (int halving = 0; halving < 64; ++halving) {
    double middle = (low + high) / 2;
    (getNormalShare(-middle) > tail ? low : high) = middle;
  }
  return low;
}

double findDeflatedSharpe(const Result &winner, const SweepTable &sweep) {
  using std::numbers::egamma;
  double annual = std::sqrt(winner.basis.barsPerYear);
  std::vector<double> ratios, returns = getReturns(winner.growth);
  for (size_t row : sweep.getFinished())
    if (double sharpe = sweep.getStatistics(row).sharpe; std::isfinite(sharpe))
      ratios.push_back(sharpe / annual);
  if (ratios.size() < 2)
    return notANumber;
  auto trials = static_cast<double>(ratios.size());
  double luck = std::sqrt(getCentralMoment(ratios, 2) * trials / (trials - 1)) *
                ((1 - egamma) * findNormalBound(1 / trials) +
                 egamma * findNormalBound(1 / (trials * std::numbers::e)));
  double sharpe = winner.statistics.sharpe / annual,
         variance = getCentralMoment(returns, 2);
  double skewness = getCentralMoment(returns, 3) / std::pow(variance, 1.5),
         kurtosis = getCentralMoment(returns, 4) / (variance * variance);
  return getNormalShare(
      (sharpe - luck) * std::sqrt(static_cast<double>(returns.size()) - 1) /
      std::sqrt(1 - skewness * sharpe + (kurtosis - 1) / 4 * sharpe * sharpe));
}

Regression::Regression(const Result &result, const History &benchmark) {
  // Before the benchmark's first bar there is nothing to compare with.
  const Period &period = result.basis.period;
  int64_t first =
      std::clamp(getArrival(benchmark.ticks[0]), period.first, period.last);
  std::vector<double> closes;
  for (int64_t bar = first; bar <= period.last; ++bar)
    closes.push_back(benchmark.getClose(bar) + (benchmark.getDividends(bar) -
                                                benchmark.getDividends(first)));
  std::vector<double> market = getReturns(closes),
                      own = getReturns(std::span(result.growth)
                                           .subspan(first - period.first));
  double marketMean = getMean(market), ownMean = getMean(own), products = 0;
  for (size_t i = 0; i < own.size(); ++i)
    products += (market[i] - marketMean) * (own[i] - ownMean);
  beta =
      products / static_cast<double>(own.size()) / getCentralMoment(market, 2);
  alphaPercent = 100 * result.basis.barsPerYear * (ownMean - beta * marketMean);
}

} // namespace bourse::backtest
