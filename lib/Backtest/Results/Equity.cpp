#include "bourse/Backtest/Results/Equity.h"

#include "bourse/Base/WideVectors.h"

#include <utility>

namespace bourse::backtest {

EquityWalk::EquityWalk(const Basis &basis, const Ledger &ledger)
    : basis(basis), ledger(ledger), postings(ledger.postings),
      start(basis.period.first), next(start), cash(basis.terms.cash),
      hasTwoSides(basis.data.symbols.size() > 1 &&
                  (basis.terms.allowsShort || basis.data.hasNegativePrices)),
      isLone(basis.data.symbols.size() == 1 &&
             basis.data.symbols.front().ticks.size() == basis.data.size()),
      holdings(basis.data.symbols.size()) {
  held.reset(holdings.size());
}

[[gnu::always_inline]] inline void EquityWalk::addUntil(int32_t symbol,
                                                        int64_t end) {
  const History &history = basis.data.symbols[symbol];
  auto [size, first] = holdings[symbol];
  holdings[symbol].since = end;
  if (size == 0 || end == first)
    return;
  int64_t own = history.ticks.getLatest(first);
  double *sums = net + (first - start);
  size_t count = end - first;
  if (hasTwoSides)
    history.forEachClose(first, count, [&](size_t at, double close) {
      gross[first - start + at] += std::fabs(size * close);
    });
  if (history.ticks.getLatest(end - 1) - own != end - 1 - first)
    return history.forEachClose(first, count, [&](size_t at, double close) {
      sums[at] += size * close;
    });
  const double *closes = &history.bars.close[own];
  if (count == 1)
    return void(*sums += size * *closes);
  // The columns are padded, so the last vector can reach past the stretch.
  constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  size_t at = 0;
  for (; at + laneCount < count; at += laneCount)
    getLanes(sums + at) += size * getLanes(closes + at);
  getLanes(sums + at) += places < static_cast<double>(count - at)
                             ? size * getLanes(closes + at)
                             : Lanes{};
}

/// Takes in the postings before `end`. The cash is written eight closes at a
/// time, and the next stretch writes over what was too much.
[[gnu::always_inline]] inline void EquityWalk::post(int64_t end) {
  int64_t from = start;
  auto fillUntil = [&](int64_t tick) {
    exposedBars += held.empty() ? 0 : tick - from;
    do
      getLanes(cashes + (from - start)) = cash - Lanes{};
    while ((from += laneCount) < tick);
    from = tick;
  };
  const Posting *posting = postings.data(), *last = posting + postings.size();
  for (; posting < last && posting->bar < end; ++posting) {
    fillUntil(posting->bar);
    cash = posting->cashAfter;
    if (!posting->movesPosition())
      continue;
    addUntil(posting->symbol, posting->bar);
    double size =
        posting->positionAfter * basis.data.symbols[posting->symbol].multiplier;
    if (double before = std::exchange(holdings[posting->symbol].size, size);
        !(before * size > 0))
      held.update(posting->symbol, before, size);
  }
  postings = {posting, last};
  fillUntil(end);
}

/// The same for the only stock, whose size is written as the cash is.
[[gnu::always_inline]] inline void EquityWalk::postLone(int64_t end) {
  const History &history = basis.data.symbols.front();
  double money = cash, size = holdings.front().size;
  int64_t from = start, exposed = 0, origin = start;
  auto fillUntil = [&](int64_t tick) {
    exposed += size != 0 ? tick - from : 0;
    // Only the first store of a stretch need straddle two cache lines.
    int64_t at = from - origin;
    do {
      getLanes(cashes + at) = money - Lanes{};
      getLanes(net + at) = size - Lanes{};
    } while ((at = (at | (laneCount - 1)) + 1) < tick - origin);
    from = tick;
  };
  const Posting *posting = postings.data(), *last = posting + postings.size();
  for (; posting < last && posting->bar < end; ++posting) {
    fillUntil(posting->bar);
    money = posting->cashAfter;
    if (posting->movesPosition())
      size = posting->positionAfter * history.multiplier;
  }
  postings = {posting, last};
  fillUntil(end);
  cash = money;
  holdings.front().size = size;
  exposedBars += exposed;
  getLanes(net + (end - origin)) = Lanes{};
}

/// With `closes`, `net` has sizes that are still to be valued.
[[gnu::always_inline]] inline void
EquityWalk::findEquities(std::span<double> values, const double *closes) {
  const double *money = cashes, *worth = hasTwoSides ? gross : net;
  double known = maxLeverage;
  if (!ledger.cashByTick.empty())
    std::copy_n(getCash(), values.size(), cashes);
  // The lanes past the end have no positions, and so no leverage.
  Lanes excess{};
  for (size_t at = 0; at < values.size(); at += laneCount) {
    Lanes value = getLanes(net + at);
    if (closes) {
      value *= getLanes(closes + at);
      __builtin_prefetch(closes + at + pieceSize, 0, 2);
    }
    Lanes equity = getLanes(money + at) + value;
    Lanes more =
        __builtin_elementwise_abs(closes ? value : getLanes(worth + at)) -
        known * equity;
    getLanes(values.data() + at) = equity;
    excess = more > excess ? more : excess;
  }
  if (!__builtin_reduce_or(excess > 0))
    return;
  Lanes most = maxLeverage - Lanes{};
  for (size_t at = 0; at < values.size(); at += laneCount) {
    Lanes value = getLanes(worth + at);
    if (closes)
      value *= getLanes(closes + at);
    // A plain maximum keeps each vector from waiting for the one before.
    Lanes equity = getLanes(values.data() + at);
    Lanes leverage = __builtin_elementwise_abs(value) /
                     (equity > 0 ? equity : infinity - Lanes{});
    most = leverage > most ? leverage : most;
  }
  for (size_t lane = 0; lane < laneCount; ++lane)
    known = std::max(known, double{most[lane]});
  maxLeverage = known;
}

void EquityWalk::take(std::span<double> values) {
  start = next;
  next += std::ssize(values);
  if (isLone)
    return withWideVectors([&] {
      const double *closes =
          basis.data.symbols.front().bars.close.data() + start;
      __builtin_assume(closes != nullptr);
      postLone(next);
      findEquities(values, closes);
    });
  withWideVectors([&] {
    for (size_t at = 0; at < values.size() + laneCount; at += laneCount) {
      getLanes(net + at) = Lanes{};
      if (hasTwoSides)
        getLanes(gross + at) = Lanes{};
    }
    post(next);
    held.forEach([&](int32_t symbol) { addUntil(symbol, next); });
    findEquities(values, nullptr);
  });
}

DepositFilter::DepositFilter(const Basis &basis, const Ledger &ledger)
    : start(basis.terms.cash), bar(basis.period.first), previous(start) {
  for (const Posting &posting :
       std::span(ledger.postings)
           .first(ledger.tally.hasDeposits ? ledger.postings.size() : 0)) {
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
