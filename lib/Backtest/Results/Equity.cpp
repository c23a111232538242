#include "bourse/Backtest/Results/Equity.h"

#include "bourse/Base/WideVectors.h"

namespace bourse::backtest {

/// Adds the worth of `units` to `values`, which start at timeline bar `start`.
[[gnu::always_inline]] static inline void addHolding(const History &history,
                                                     double units,
                                                     int64_t start,
                                                     std::span<double> values) {
  int64_t own = history.getLatest(start);
  int64_t count = std::ssize(values);
  const std::vector<double> &close = history.bars.close;
  if (history.getLatest(start + count - 1) == own + count - 1) {
    const double *closes = &close[own];
    for (int64_t i = 0; i < count; ++i)
      values[i] += units * closes[i];
    return;
  }
  for (int64_t i = 0; i < count; ++i) {
    own += own + 1 < std::ssize(close) &&
           history.getTimelineBar(own + 1) == start + i;
    values[i] += units * close[own];
  }
}

void EquityCurve::compute(const Basis &basis, const Ledger &ledger) {
  const Period &period = basis.period;
  values.resize(period.size());
  holdings.clear();
  exposedBars = 0;
  double cash = basis.terms.cash;
  int64_t start = period.first;
  auto valueUpTo = [&](int64_t end) {
    if (end == start)
      return;
    std::span stretch(&values[start - period.first], end - start);
    withWideVectors([&, cash] {
      std::ranges::fill(stretch, cash);
      for (auto [symbol, units] : holdings)
        addHolding(basis.data.symbols[symbol], units, start, stretch);
    });
    if (!holdings.empty())
      exposedBars += end - start;
    start = end;
  };
  for (const Fill &fill : ledger.fills) {
    valueUpTo(fill.bar);
    cash = fill.cashAfter;
    auto place = std::ranges::lower_bound(holdings, fill.symbol, {},
                                          &std::pair<int32_t, double>::first);
    if (place != holdings.end() && place->first == fill.symbol)
      place = holdings.erase(place);
    if (fill.positionAfter != 0)
      holdings.emplace(place, fill.symbol, fill.positionAfter);
  }
  valueUpTo(period.last + 1);
}

} // namespace bourse::backtest
