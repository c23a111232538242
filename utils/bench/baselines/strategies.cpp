// The swept strategies by hand, each with its series worked out once.
// usage: strategies NAME FAST_FROM FAST_TO SLOW_FROM SLOW_TO FILE...

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace {
using Series = std::vector<double>;

struct Stock {
  Series open, high, low, close;
  std::vector<int> month;
  std::map<int, Series> byWindow;
};

struct Curve {
  void add(double now) {
    double change = now / equity - 1;
    sum += change;
    squares += change * change;
    equity = now;
    peak = std::max(peak, equity);
    if (equity < peak * trough)
      trough = equity / peak;
  }

  double equity = 1e5, peak = 1e5, trough = 1, sum = 0, squares = 0;
};
} // namespace

static Stock load(const char *path) {
  Stock stock;
  std::FILE *file = std::fopen(path, "r");
  for (char line[200]; file && std::fgets(line, sizeof line, file);) {
    if (line[0] > '9')
      continue;
    const char *at = std::strchr(line, ','), *end = line + std::strlen(line);
    for (Series *column : {&stock.open, &stock.high, &stock.low, &stock.close})
      at = std::from_chars(at + 1, end, column->emplace_back()).ptr;
    stock.month.push_back(line[6]);
  }
  if (file)
    std::fclose(file);
  return stock;
}

static Series findMean(const Series &values, int window) {
  Series means(values.size(), NAN);
  long double sum = 0;
  for (int bar = 0; bar < std::ssize(values); ++bar) {
    sum += values[bar];
    if (bar >= window)
      sum -= values[bar - window];
    if (bar >= window - 1)
      means[bar] = static_cast<double>(sum / window);
  }
  return means;
}

static void findExponential(const Series &values, int window, Series &means) {
  means.resize(values.size());
  size_t bar = 0;
  double mean = 0, weight = 2.0 / (window + 1);
  for (int count = 0; count < window; means[bar++] = NAN)
    if (!std::isnan(values[bar])) {
      mean += values[bar];
      ++count;
    }
  means[bar - 1] = mean /= window;
  for (; bar < values.size(); ++bar)
    means[bar] = mean += weight * (values[bar] - mean);
}

static Series findEarlierHigh(const Series &values, int window) {
  Series highs(values.size(), NAN);
  std::deque<int> falling;
  for (int bar = 0; bar + 1 < std::ssize(values); ++bar) {
    while (!falling.empty() && values[falling.back()] <= values[bar])
      falling.pop_back();
    falling.push_back(bar);
    if (falling.front() <= bar - window)
      falling.pop_front();
    if (bar >= window - 1)
      highs[bar + 1] = values[falling.front()];
  }
  return highs;
}

static const Series &getSeries(const std::string &name, Stock &stock,
                               int window) {
  Series &series = stock.byWindow[window];
  if (!series.empty())
    return series;
  if (name == "ema" || name == "macd") {
    findExponential(stock.close, window, series);
  } else if (name == "recursive") {
    series = stock.close;
    for (size_t bar = 1; bar < series.size(); ++bar)
      series[bar] = series[bar - 1] + (series[bar] - series[bar - 1]) / window;
  } else {
    series =
        (name == "breakout" || name == "timed" ? findEarlierHigh
                                               : findMean)(stock.close, window);
  }
  return series;
}

static Curve cross(const Stock &stock, const Series &quick,
                   const Series &steady) {
  Curve curve;
  double cash = curve.equity, held = 0, wanted = 0;
  for (size_t bar = 1; bar < quick.size(); ++bar) {
    if (wanted != held) {
      cash -= (wanted - held) * stock.open[bar];
      held = wanted;
    }
    if (held == 0 ? quick[bar] > steady[bar] : quick[bar] < steady[bar])
      wanted = 10 - held;
    curve.add(cash + held * stock.close[bar]);
  }
  return curve;
}

static Curve breakOut(const Stock &stock, const Series &highs, double margin) {
  Curve curve;
  double cash = curve.equity, held = 0, peak = 0, goal = 0;
  bool buys = false;
  for (size_t bar = 1; bar < highs.size(); ++bar) {
    double open = stock.open[bar], close = stock.close[bar],
           stop = peak * (1 - margin);
    if (buys)
      cash -= (held = 10) * open;
    if (held > 0 && (stock.low[bar] <= stop || stock.high[bar] >= goal)) {
      bool gaps = open <= stop || open >= goal;
      cash += held * (gaps ? open : stock.low[bar] <= stop ? stop : goal);
      held = 0;
    }
    peak = std::max(peak, close);
    buys = held == 0 && close > highs[bar];
    if (buys)
      goal = (peak = close) * (1 + 2 * margin);
    curve.add(cash + held * close);
  }
  return curve;
}

/// `getWeight` gives the target at each close.
template <typename GetWeight>
static Curve aim(const Stock &stock, GetWeight getWeight) {
  Curve curve;
  double cash = curve.equity, held = 0, weight = 0;
  for (size_t bar = 1; bar < stock.close.size(); ++bar) {
    // A rounding error must not cost a whole share.
    double open = stock.open[bar],
           wanted =
               std::trunc(weight * (cash + held * open) / open * (1 + 1e-15));
    cash -= (wanted - held) * open;
    held = wanted;
    weight = getWeight(bar);
    curve.add(cash + held * stock.close[bar]);
  }
  return curve;
}

static Curve quoteLimits(const Stock &stock, const Series &quick,
                         const Series &steady, size_t first) {
  Curve curve;
  double cash = curve.equity, held = 0, limit = NAN;
  for (size_t bar = 1; bar < quick.size(); ++bar) {
    if (held == 0 && stock.low[bar] <= limit)
      cash -= (held = 10) * std::min(stock.open[bar], limit);
    else if (held > 0 && stock.high[bar] >= limit)
      cash += std::exchange(held, 0) * std::max(stock.open[bar], limit);
    if (bar >= first)
      limit = held == 0 ? steady[bar] * 0.99 : quick[bar] * 1.005;
    curve.add(cash + held * stock.close[bar]);
  }
  return curve;
}

static Curve holdFor(const Stock &stock, const Series &highs, int bars) {
  Curve curve;
  double cash = curve.equity, held = 0, wanted = 0;
  int count = 0;
  for (size_t bar = 1; bar < highs.size(); ++bar) {
    if (wanted != held) {
      cash -= (wanted - held) * stock.open[bar];
      held = wanted;
    }
    if (held > 0 && ++count == bars)
      wanted = count = 0;
    else if (held == 0 && stock.close[bar] > highs[bar])
      wanted = 10;
    curve.add(cash + held * stock.close[bar]);
  }
  return curve;
}

/// The stocks do not affect each other, so each takes a pass of its own.
static Curve crossEach(std::vector<Stock> &stocks, int fast, int slow) {
  Curve curve;
  Series equities(stocks[0].close.size(), curve.equity);
  for (Stock &stock : stocks) {
    const Series &quick = getSeries("sma", stock, fast),
                 &steady = getSeries("sma", stock, slow);
    double cash = 0, held = 0, wanted = 0;
    for (size_t bar = 1; bar < equities.size(); ++bar) {
      if (wanted != held) {
        cash -= (wanted - held) * stock.open[bar];
        held = wanted;
      }
      if (held == 0 ? quick[bar] > steady[bar] : quick[bar] < steady[bar])
        wanted = 1 - held;
      equities[bar] += cash + held * stock.close[bar];
    }
  }
  for (size_t bar = 1; bar < equities.size(); ++bar)
    curve.add(equities[bar]);
  return curve;
}

static Curve rotate(const std::vector<Stock> &stocks, int fast, int slow,
                    bool isDaily) {
  Curve curve;
  double cash = curve.equity;
  Series units(stocks.size()), aims;
  std::vector<int> held, chosen;
  std::vector<std::pair<double, int>> scores;
  auto value = [&](Series Stock::*column, int bar) {
    double equity = cash;
    for (int index : held)
      equity += units[index] * (stocks[index].*column)[bar];
    return equity;
  };
  for (int bar = 1; bar < std::ssize(stocks[0].close); ++bar) {
    if (!chosen.empty()) {
      double share = value(&Stock::open, bar) / 20;
      aims.assign(stocks.size(), 0);
      // Among so many daily fills, rounding would now and then decide a share.
      for (int index : chosen) {
        double aim = share / stocks[index].open[bar];
        aims[index] = isDaily ? aim : std::trunc(aim);
      }
      auto trade = [&](int index) {
        cash -= (aims[index] - units[index]) * stocks[index].open[bar];
        units[index] = aims[index];
      };
      std::ranges::for_each(held, trade);
      std::ranges::for_each(chosen, trade);
      held = std::move(chosen);
      chosen.clear();
    }
    if (bar >= slow &&
        (isDaily || stocks[0].month[bar] != stocks[0].month[bar - 1])) {
      scores.clear();
      for (const Stock &stock : stocks)
        scores.emplace_back(-stock.close[bar - fast] / stock.close[bar - slow],
                            scores.size());
      std::ranges::partial_sort(scores, scores.begin() + 20);
      for (int rank = 0; rank < 20; ++rank)
        chosen.push_back(scores[rank].second);
    }
    curve.add(value(&Stock::close, bar));
  }
  return curve;
}

static Curve run(const std::string &name, std::vector<Stock> &stocks, int fast,
                 int slow) {
  if (name == "stocks")
    return crossEach(stocks, fast, slow);
  if (name == "rebalance" || name == "ranking")
    return rotate(stocks, fast, slow, name == "ranking");
  Stock &stock = stocks[0];
  const Series &steady = getSeries(name, stock, slow);
  if (name == "breakout")
    return breakOut(stock, steady, fast / 1024.0);
  if (name == "timed")
    return holdFor(stock, steady, fast);
  const Series &quick = getSeries(name, stock, fast);
  if (name == "always")
    return aim(stock, [&](size_t bar) { return quick[bar] > steady[bar]; });
  if (name == "fixed-weight")
    return aim(stock, [&](size_t) { return static_cast<double>(fast) / slow; });
  if (name == "weighted")
    return aim(stock, [&, first = static_cast<size_t>(slow)](size_t bar) {
      return bar < first
                 ? 0
                 : std::clamp(20 * (quick[bar] / steady[bar] - 1), 0.0, 0.9);
    });
  if (name == "limits")
    return quoteLimits(stock, quick, steady, slow);
  if (name != "macd")
    return cross(stock, quick, steady);
  static Series line, signal;
  line.resize(quick.size());
  std::ranges::transform(quick, steady, line.begin(), std::minus());
  findExponential(line, 9, signal);
  return cross(stock, line, signal);
}

int main(int argc, char **argv) {
  if (argc < 7)
    return 2;
  std::vector<Stock> stocks;
  std::transform(argv + 6, argv + argc, std::back_inserter(stocks), load);
  auto returns = static_cast<double>(stocks[0].close.size() - 1);
  double equities = 0, drawdowns = 0, sharpes = 0;
  for (int fast = std::stoi(argv[2]); fast <= std::stoi(argv[3]); ++fast)
    for (int slow = std::stoi(argv[4]); slow <= std::stoi(argv[5]); ++slow) {
      Curve curve = run(argv[1], stocks, fast, slow);
      double mean = curve.sum / returns;
      equities += curve.equity;
      drawdowns += 100 * (1 - curve.trough);
      if (curve.squares > 0)
        sharpes += mean / std::sqrt((curve.squares - curve.sum * mean) /
                                    (returns - 1) / 252);
    }
  std::printf("%.17g %.17g %.17g\n", equities, drawdowns, sharpes);
}
