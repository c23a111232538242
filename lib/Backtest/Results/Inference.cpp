#include "bourse/Backtest/Results/Inference.h"

#include <numbers>
#include <numeric>

namespace bourse::backtest {

static std::vector<double> getReturns(std::span<const double> values) {
  std::vector<double> returns(std::max<size_t>(values.size(), 1) - 1);
  for (size_t i = 0; i < returns.size(); ++i)
    returns[i] = values[i + 1] / (values[i] > 0 ? values[i] : notANumber) - 1;
  return returns;
}

static double getMean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) /
         static_cast<double>(values.size());
}

namespace {
/// The means of the powers of some numbers' distances from their mean.
struct Moments {
  explicit Moments(std::span<const double> values) {
    double mean = getMean(values);
    for (double value : values) {
      double distance = value - mean, square = distance * distance;
      second += square;
      third += square * distance;
      fourth += square * distance * distance;
    }
    for (double *sum : {&second, &third, &fourth})
      *sum /= static_cast<double>(values.size());
  }

  Shape getShape() const {
    return {third / std::pow(second, 1.5), fourth / (second * second)};
  }

  double second = 0, third = 0, fourth = 0;
};
} // namespace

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
  std::vector<double> ratios;
  for (size_t row : sweep.getFinished())
    if (double sharpe = sweep.getStatistics(row).sharpe; std::isfinite(sharpe))
      ratios.push_back(sharpe / annual);
  if (ratios.size() < 2)
    return notANumber;
  auto trials = static_cast<double>(ratios.size());
  double luck = std::sqrt(Moments(ratios).second * trials / (trials - 1)) *
                ((1 - egamma) * findNormalBound(1 / trials) +
                 egamma * findNormalBound(1 / (trials * std::numbers::e)));
  double sharpe = winner.statistics.sharpe / annual;
  auto [skewness, kurtosis] =
      winner.shape ? *winner.shape
                   : Moments(getReturns(winner.growth)).getShape();
  return getNormalShare(
      (sharpe - luck) * std::sqrt(winner.statistics.bars - 2) /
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
  beta = products / static_cast<double>(own.size()) / Moments(market).second;
  alphaPercent = 100 * result.basis.barsPerYear * (ownMean - beta * marketMean);
}

} // namespace bourse::backtest
