#include "runtime/market/Indicators.h"

#include "bourse/Base/Numbers.h"

#include <cmath>
#include <functional>

namespace bourse::rt {

WeightedSum WeightedSum::of(const Bars &bars, int64_t index) {
  long double close = bars.close[index];
  return {close * bars.volume[index], bars.volume[index], close, 1};
}

WeightedSum WeightedSum::operator+(const WeightedSum &other) const {
  return {turnover + other.turnover, volume + other.volume,
          closes + other.closes, count + other.count};
}

double WeightedSum::getAverage() const {
  return static_cast<double>(volume > 0 ? turnover / volume : closes / count);
}

namespace {
/// A count, a mean and the squared distances from it, which merge without the
/// cancellation of a plain sum of squares.
struct Spread {
  Spread operator+(const Spread &other) const {
    double total = count + other.count;
    double gap = other.mean - mean;
    double share = other.count / total;
    return {total, mean + gap * share,
            squares + other.squares + gap * gap * count * share};
  }

  double count = 0;
  double mean = 0;
  double squares = 0;
};

/// A range of results, and the ways to fill it.
struct Computation {
  /// Folds each window of bars. The bars are cut into blocks of one window's
  /// length, so that a window is the end of one block and the start of the
  /// next. Nothing is ever subtracted, so no rounding error builds up.
  template <typename Lift, typename Combine, typename Finish>
  void slide(Lift lift, Combine combine, Finish finish) const {
    using Part = decltype(lift(0));
    std::vector<Part> tails;
    for (int64_t start = first - first % window; start < end; start += window) {
      if (start > 0) {
        tails.resize(window);
        tails.back() = lift(start - 1);
        for (int64_t i = window - 2; i > 0; --i)
          tails[i] = combine(lift(start - window + i), tails[i + 1]);
      }
      Part head = lift(start);
      for (int64_t i = 0; i < window && start + i < end; ++i) {
        if (i > 0)
          head = combine(head, lift(start + i));
        bool spansBlocks = start > 0 && i + 1 < window;
        if (start + i >= first)
          out[start + i - first] =
              finish(spansBlocks ? combine(tails[i + 1], head) : head);
      }
    }
  }

  /// Marks the results before bar `bar` as lacking history.
  void needHistory(int64_t bar) const {
    std::fill_n(out.begin(), std::clamp<int64_t>(bar - first, 0, end - first),
                notANumber);
  }

  template <typename Value>
  void each(int64_t from, Value value) const {
    for (int64_t bar = std::max(first, from); bar < end; ++bar)
      out[bar - first] = value(bar);
    needHistory(from);
  }

  /// Calls `next` on every bar from the first, in order.
  template <typename Next>
  void recur(Next next) const {
    for (int64_t bar = 0; bar < end; ++bar)
      if (double value = next(bar); bar >= first)
        out[bar - first] = value;
  }

  int64_t window;
  int64_t first;
  int64_t end;
  std::span<double> out;
};

/// An exponential average that starts as the plain mean of its first window.
class Smoother {
public:
  Smoother(int64_t window, double weight) : window(window), weight(weight) {}

  double add(double value) {
    if (seen == window)
      return average += weight * (value - average);
    sum += value;
    if (++seen == window)
      average = static_cast<double>(sum / window);
    return average;
  }

private:
  int64_t window;
  double weight;
  int64_t seen = 0;
  long double sum = 0;
  double average = notANumber;
};
} // namespace

static void computeRecursive(Indicator kind, const Bars &bars,
                             const Computation &job) {
  const std::vector<double> &close = bars.close;
  auto size = static_cast<double>(job.window);
  Smoother average(job.window,
                   kind == Indicator::Ema ? 2 / (size + 1) : 1 / size);
  if (kind == Indicator::Ema)
    return job.recur([&](int64_t bar) { return average.add(close[bar]); });
  if (kind == Indicator::Atr)
    return job.recur([&](int64_t bar) {
      if (bar == 0)
        return average.add(bars.high[0] - bars.low[0]);
      return average.add(std::max(bars.high[bar], close[bar - 1]) -
                         std::min(bars.low[bar], close[bar - 1]));
    });
  Smoother losses = average;
  job.recur([&](int64_t bar) {
    if (bar == 0)
      return notANumber;
    double gain = average.add(std::max(close[bar] - close[bar - 1], 0.0));
    double loss = losses.add(std::max(close[bar - 1] - close[bar], 0.0));
    return gain + loss == 0 ? 50 : 100 * (gain / (gain + loss));
  });
}

void computeIndicator(Indicator kind, const Bars &bars, int64_t window,
                      int64_t first, std::span<double> out) {
  Computation job{window, first, first + std::ssize(out), out};
  auto column = [](const std::vector<double> &values) {
    return [&values](int64_t bar) { return values[bar]; };
  };
  auto close = column(bars.close);
  switch (kind) {
  case Indicator::Open:
    return job.each(0, column(bars.open));
  case Indicator::High:
    return job.each(0, column(bars.high));
  case Indicator::Low:
    return job.each(0, column(bars.low));
  case Indicator::Close:
    return job.each(0, close);
  case Indicator::Volume:
    return job.each(0, column(bars.volume));
  case Indicator::Listed:
    return job.each(0, [](int64_t) { return 1; });
  case Indicator::Ago:
    return job.each(window, [&](int64_t bar) { return close(bar - window); });
  case Indicator::Wma:
    return job.slide([&](int64_t bar) { return WeightedSum::of(bars, bar); },
                     std::plus(), std::mem_fn(&WeightedSum::getAverage));
  case Indicator::Ema:
  case Indicator::Rsi:
  case Indicator::Atr:
    return computeRecursive(kind, bars, job);
  case Indicator::Sma:
    // The extra precision makes the mean of equal prices equal to them.
    job.slide(
        [&](int64_t bar) -> long double { return close(bar); }, std::plus(),
        [&](long double sum) { return static_cast<double>(sum / window); });
    break;
  case Indicator::Stddev:
    job.slide([&](int64_t bar) { return Spread{1, close(bar), 0}; },
              std::plus(),
              [](Spread all) { return std::sqrt(all.squares / all.count); });
    break;
  case Indicator::Highest:
    job.slide(close, std::ranges::max, std::identity());
    break;
  case Indicator::Lowest:
    job.slide(close, std::ranges::min, std::identity());
    break;
  }
  job.needHistory(window - 1);
}

} // namespace bourse::rt
