#include "bourse/Backtest/Results/Equity.h"

#include "bourse/Base/WideVectors.h"

#include <cstring>
#include <utility>

namespace bourse::backtest {

/// Adds the worth of `units` to `values`, which start at tick `start`.
[[gnu::always_inline]] static inline void addHolding(const History &history,
                                                     double units,
                                                     int64_t start,
                                                     std::span<double> values) {
  const Ticks &ticks = history.ticks;
  int64_t own = ticks.getLatest(start), count = std::ssize(values);
  const double *closes = history.bars.close.data();
  if (ticks.getLatest(start + count - 1) == own + count - 1) {
    for (int64_t i = 0; i < count; ++i)
      values[i] += units * closes[own + i];
    return;
  }
  for (int64_t i = 0; i < count; ++i) {
    own += own + 1 < ticks.size() && ticks[own + 1] == start + i;
    values[i] += units * closes[own];
  }
}

/// Where fills come at each bar, a walk over the holdings must cost little.
[[gnu::always_inline]] inline void
EquityWalk::addHoldings(std::span<double> values) {
  if (rows.empty())
    for (const History &history : basis.data.symbols)
      rows.push_back(history.ticks.hasGaps()
                         ? Row{}
                         : Row{history.bars.close.data(), history.ticks[0],
                               history.ticks[0] + history.ticks.size()});
  if (values.size() > 1) {
    for (auto [symbol, units] : exposures)
      addHolding(basis.data.symbols[symbol], units, bar, values);
    return;
  }
  double equity = values.front();
  for (auto [symbol, units] : exposures) {
    const Row &row = rows[symbol];
    if (bar >= row.end) {
      equity += units * basis.data.symbols[symbol].getClose(bar);
      continue;
    }
    const double *close = row.closes + (bar - row.first);
    __builtin_prefetch(close + 16);
    equity += units * *close;
  }
  values.front() = equity;
}

/// Sets `values` to `start` and the worth of `units` at `closes`. Gives the
/// highest of them, or the lowest.
template <bool wantsHighest>
[[gnu::always_inline]] static inline double
valueAndCompare(double start, double units, const double *closes,
                std::span<double> values) {
  auto pick = [](const auto &a, auto &best) {
    best = (wantsHighest ? a > best : a < best) ? a : best;
  };
  double extreme = wantsHighest ? -infinity : infinity;
  Lanes extremes[2] = {Lanes{} + extreme, Lanes{} + extreme};
  size_t at = 0;
  while (at + 8 <= values.size())
    for (Lanes &best : extremes) {
      Lanes lanes;
      std::memcpy(&lanes, closes + at, sizeof lanes);
      lanes = start + units * lanes;
      std::memcpy(&values[at], &lanes, sizeof lanes);
      pick(lanes, best);
      at += 4;
    }
  pick(extremes[1], extremes[0]);
  for (int lane = 0; lane < 4; ++lane)
    pick(double{extremes[0][lane]}, extreme);
  for (; at < values.size(); ++at)
    pick(values[at] = start + units * closes[at], extreme);
  return extreme;
}

size_t EquityWalk::skipIdle(size_t block, size_t limit) {
  if (!exposures.empty())
    return 0;
  if (!postings.empty())
    limit = std::min<size_t>(limit, postings.front().bar - bar);
  limit -= limit % block;
  bar += static_cast<int64_t>(limit);
  return limit;
}

size_t EquityWalk::countBusy(size_t limit) const {
  constexpr int64_t worthSkipping = 48;
  for (size_t i = 0; exposures.size() < 2 && i < postings.size() &&
                     postings[i].bar - bar < static_cast<int64_t>(limit);
       ++i)
    if (postings[i].movesPosition() && postings[i].positionAfter == 0 &&
        (i + 1 == postings.size() ||
         postings[i + 1].bar - postings[i].bar > worthSkipping))
      return postings[i].bar - bar + 1;
  return limit;
}

/// The closes of a long history are not in the cache, and the stretches in
/// which it is held are too short for the processor to foresee.
void EquityWalk::fetchAhead() const {
  constexpr size_t lead = 4;
  constexpr int64_t line = 8, most = 32 * line;
  if (basis.data.size() < History::manyBars || postings.size() <= lead + 1)
    return;
  const Posting &later = postings[lead];
  if (!later.movesPosition() || later.positionAfter == 0)
    return;
  const History &history = basis.data.symbols[later.symbol];
  int64_t first = history.ticks.getLatest(later.bar);
  int64_t last =
      std::min(first + most, history.ticks.getLatest(postings[lead + 1].bar));
  for (int64_t own = first; own <= last; own += line)
    __builtin_prefetch(&history.bars.close[own]);
}

void EquityWalk::post(const Posting &posting) {
  fetchAhead();
  cash = posting.cashAfter;
  if (!posting.movesPosition())
    return;
  double exposure =
      posting.positionAfter * basis.data.symbols[posting.symbol].multiplier;
  if (exposures.size() == 1 && exposures.front().first == posting.symbol)
    exposures.clear();
  if (exposures.empty()) {
    if (posting.positionAfter != 0)
      exposures.emplace_back(posting.symbol, exposure);
    return;
  }
  auto place = std::ranges::lower_bound(exposures, posting.symbol, {},
                                        &std::pair<int32_t, double>::first);
  if (place != exposures.end() && place->first == posting.symbol)
    place = exposures.erase(place);
  if (posting.positionAfter != 0)
    exposures.emplace(place, posting.symbol, exposure);
}

/// Between two postings the holdings stand still, so each position takes one
/// vector loop.
[[gnu::always_inline]] inline void
EquityWalk::valueStretch(std::span<double> values) {
  if (exposures.empty())
    return (void)std::ranges::fill(values, double{cash});
  int64_t count = std::ssize(values);
  exposedBars += count;
  auto [first, firstUnits] = exposures.front();
  const History &history = basis.data.symbols[first];
  int64_t own = history.ticks.getLatest(bar);
  bool isAlone = exposures.size() == 1 &&
                 history.ticks.getLatest(bar + count - 1) == own + count - 1;
  bool isOneSided = !basis.data.hasNegativePrices;
  if (!isAlone || !isOneSided) {
    std::ranges::fill(values, double{cash});
    addHoldings(values);
    for (auto [symbol, units] : exposures)
      isOneSided &= (units > 0) == (firstUnits > 0);
  }
  if (isOneSided) {
    // The gross value is then the equity's distance from the cash.
    auto compare = [&, rises = firstUnits > 0 && cash > 0](auto... operands) {
      return rises ? valueAndCompare<true>(operands...)
                   : valueAndCompare<false>(operands...);
    };
    double equity =
        isAlone ? compare(cash, firstUnits, &history.bars.close[own], values)
                : compare(0.0, 1.0, values.data(), values);
    if (equity > 0 && std::fabs(equity - cash) > maxLeverage * equity)
      maxLeverage = std::fabs(equity - cash) / equity;
    return;
  }
  gross.assign(values.size(), 0);
  for (auto [symbol, units] : exposures) {
    const History &history = basis.data.symbols[symbol];
    if (!basis.data.hasNegativePrices)
      addHolding(history, std::fabs(units), bar, gross);
    else
      for (int64_t i = 0; i < std::ssize(values); ++i)
        gross[i] += std::fabs(units * history.getClose(bar + i));
  }
  for (size_t i = 0; i < values.size(); ++i)
    if (values[i] > 0 && gross[i] > maxLeverage * values[i])
      maxLeverage = gross[i] / values[i];
}

void EquityWalk::take(std::span<double> values) {
  withWideVectors([&] {
    while (!values.empty()) {
      for (; !postings.empty() && postings.front().bar <= bar;
           postings = postings.subspan(1))
        post(postings.front());
      size_t count = values.size();
      if (!postings.empty())
        count = std::min<size_t>(count, postings.front().bar - bar);
      valueStretch(values.first(count));
      values = values.subspan(count);
      bar += static_cast<int64_t>(count);
    }
  });
}

DepositFilter::DepositFilter(const Basis &basis, const Ledger &ledger)
    : start(basis.terms.cash), bar(basis.period.first), previous(start) {
  for (const Posting &posting : ledger.postings) {
    bool followsDeposit = hasDeposits() && deposits.back().tick == posting.bar;
    if (posting.kind == Posting::Deposit) {
      if (!followsDeposit || deposits.back().laterCosts != 0)
        deposits.push_back({posting.bar});
      deposits.back().amount += posting.units;
    } else if (followsDeposit && posting.isFill()) {
      const History &history = basis.data.symbols[posting.symbol];
      deposits.back().laterCosts +=
          posting.units * history.multiplier *
              (posting.price - history.getClose(posting.bar)) +
          posting.commission;
    }
  }
  if (start == 0 && hasDeposits())
    start = 1;
  scaled = start;
}

void DepositFilter::apply(std::span<double> values) {
  if (!hasDeposits())
    return;
  for (double &value : values) {
    size_t end = next;
    double equity = value;
    for (; end < deposits.size() && deposits[end].tick == bar; ++end)
      equity += deposits[end].laterCosts - deposits[end].amount;
    // An empty account neither gains nor loses.
    if (previous > 0)
      scaled *= equity / previous;
    for (; next < end; ++next) {
      double funded = equity + deposits[next].amount;
      equity = funded - deposits[next].laterCosts;
      if (funded > 0)
        scaled *= equity / funded;
    }
    previous = std::exchange(value, scaled);
    ++bar;
  }
}

} // namespace bourse::backtest
