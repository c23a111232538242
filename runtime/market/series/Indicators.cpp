#include "runtime/market/series/Indicators.h"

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
  /// The product passes a NaN on.
  static Spread of(double value) { return {1, value, 0 * std::fabs(value)}; }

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

/// The same for two series, with the products of their distances.
struct JointSpread {
  JointSpread operator+(const JointSpread &other) const {
    double weight = x.count * other.x.count / (x.count + other.x.count);
    return {x + other.x, y + other.y,
            products + other.products +
                (other.x.mean - x.mean) * (other.y.mean - y.mean) * weight};
  }

  Spread x, y;
  double products = 0;
};

/// Sums for an average whose weights rise by one with each bar.
struct Ramp {
  Ramp operator+(const Ramp &later) const {
    return {count + later.count, sum + later.sum,
            weighted + later.weighted + count * later.sum};
  }

  long double count = 0, sum = 0, weighted = 0;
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
      if (start > 0 && first - start + 1 < window) {
        tails.resize(window);
        tails.back() = lift(start - 1);
        for (int64_t i = window - 2; i > std::max<int64_t>(first - start, 0);
             --i)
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

/// An exponential average that starts as the plain mean of its first window,
/// and starts again after a NaN.
class Smoother {
public:
  Smoother(int64_t window, double weight) : window(window), weight(weight) {}

  double add(double value) {
    if (std::isnan(value)) [[unlikely]]
      *this = {window, weight};
    else if (seen == window)
      return average += weight * (value - average);
    else if (sum += value; ++seen == window)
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

static void computeRsi(Excerpt input, const Computation &job) {
  Smoother gains(job.window, 1 / static_cast<double>(job.window)),
      losses = gains;
  job.recur([&](int64_t bar) {
    if (bar == 0)
      return notANumber;
    // A NaN stays, since it is the first operand.
    double gain = gains.add(std::max(input[bar] - input[bar - 1], 0.0));
    double loss = losses.add(std::max(input[bar - 1] - input[bar], 0.0));
    return gain + loss == 0 ? 50 : 100 * (gain / (gain + loss));
  });
}

int64_t getFirstNeeded(Indicator kind, int64_t window, int64_t first) {
  return isRecursive(kind)
             ? 0
             : std::max<int64_t>(first - window + (kind != Indicator::Ago), 0);
}

void computeMoving(Indicator kind, Excerpt input, int64_t window, int64_t first,
                   std::span<double> out) {
  Computation job{window, first, first + std::ssize(out), out};
  auto value = [input](int64_t bar) { return input[bar]; };
  // The extra precision makes the mean of equal prices equal to them.
  auto precise = [input](int64_t bar) -> long double { return input[bar]; };
  switch (kind) {
  case Indicator::Ago:
    return job.each(window, [&](int64_t bar) { return input[bar - window]; });
  case Indicator::Ema: {
    Smoother average(window, 2 / (static_cast<double>(window) + 1));
    return job.recur([&](int64_t bar) { return average.add(input[bar]); });
  }
  case Indicator::Rsi:
    return computeRsi(input, job);
  case Indicator::Since: {
    double bars = notANumber;
    for (int64_t bar = input.first; bar < job.end; ++bar)
      if (bars = isTrue(input[bar]) ? 0 : bars + 1; bar >= first)
        out[bar - first] = bars;
    return;
  }
  case Indicator::Sma:
    job.slide(precise, std::plus(), [&](long double sum) {
      return static_cast<double>(sum / window);
    });
    break;
  case Indicator::Total:
    job.slide(precise, std::plus(),
              [](long double sum) { return static_cast<double>(sum); });
    break;
  case Indicator::Lwma:
    job.slide([&](int64_t bar) { return Ramp{1, input[bar], input[bar]}; },
              std::plus(),
              [](Ramp all) {
                return static_cast<double>(all.weighted /
                                           (all.count * (all.count + 1) / 2));
              });
    break;
  case Indicator::Stddev:
    job.slide([&](int64_t bar) { return Spread::of(input[bar]); }, std::plus(),
              [](Spread all) { return std::sqrt(all.squares / all.count); });
    break;
  case Indicator::Highest:
    job.slide(
        value,
        [](double a, double b) { return std::isnan(b) ? b : std::max(a, b); },
        std::identity());
    break;
  case Indicator::Lowest:
    job.slide(
        value,
        [](double a, double b) { return std::isnan(b) ? b : std::min(a, b); },
        std::identity());
    break;
  default:
    return job.each(0, value);
  }
  job.needHistory(window - 1);
}

void computeCorrelation(Excerpt x, Excerpt y, int64_t window, int64_t first,
                        std::span<double> out) {
  Computation job{window, first, first + std::ssize(out), out};
  job.slide(
      [&](int64_t bar) {
        return JointSpread{Spread::of(x[bar]), Spread::of(y[bar])};
      },
      std::plus(),
      [](const JointSpread &all) {
        double apart = std::sqrt(all.x.squares) * std::sqrt(all.y.squares);
        return apart == 0 ? 0 : std::clamp(all.products / apart, -1.0, 1.0);
      });
  job.needHistory(window - 1);
}

void computeIndicator(Indicator kind, const Bars &bars, int64_t window,
                      int64_t first, std::span<double> out) {
  Computation job{window, first, first + std::ssize(out), out};
  if (kind == Indicator::Wma)
    return job.slide([&](int64_t bar) { return WeightedSum::of(bars, bar); },
                     std::plus(), std::mem_fn(&WeightedSum::getAverage));
  if (kind != Indicator::Atr)
    return computeMoving(kind, {getColumn(kind, bars).data()}, window, first,
                         out);
  Smoother average(window, 1 / static_cast<double>(window));
  job.recur([&](int64_t bar) {
    if (bar == 0)
      return average.add(bars.high[0] - bars.low[0]);
    return average.add(std::max(bars.high[bar], bars.close[bar - 1]) -
                       std::min(bars.low[bar], bars.close[bar - 1]));
  });
}

void computeParabolic(const Bars &bars, double step, double most,
                      std::span<double> out) {
  std::ranges::fill(out, notANumber);
  if (out.size() < 2 || std::isnan(step + most))
    return;
  double fall = bars.low[0] - bars.low[1];
  // Seen from a short position prices are upside down, which makes the two
  // sides alike.
  double side = fall > 0 && fall > bars.high[1] - bars.high[0] ? -1 : 1;
  auto best = [&](size_t bar) {
    return side > 0 ? bars.high[bar] : -bars.low[bar];
  };
  auto worst = [&](size_t bar) {
    return side > 0 ? bars.low[bar] : -bars.high[bar];
  };
  step = std::min(step, most);
  double stop = worst(0), extreme = best(1), pace = step;
  for (size_t bar = 1; bar < out.size(); ++bar) {
    size_t before = std::max<size_t>(bar - 1, 1);
    if (worst(bar) <= stop) {
      side = -side;
      stop = std::min({-extreme, worst(before), worst(bar)});
      extreme = best(bar);
      pace = step;
    } else if (best(bar) > extreme) {
      extreme = best(bar);
      pace = std::min(pace + step, most);
    }
    out[bar] = side * stop;
    stop =
        std::min({stop + pace * (extreme - stop), worst(before), worst(bar)});
  }
}

} // namespace bourse::rt
