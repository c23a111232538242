#include "bourse/Backtest/Results/Equity.h"

#include "bourse/Base/WideVectors.h"

#include <utility>

namespace bourse::backtest {

EquityWalk::Holding::Holding(const History &history)
    : closes(history.bars.close.data()), first(history.ticks[0]),
      end(history.ticks.hasGaps() ? 0 : first + history.ticks.size()),
      multiplier(history.multiplier),
      safeChange(history.leastVolume * multiplier) {}

EquityWalk::EquityWalk(const Basis &basis, const Ledger &ledger)
    : basis(basis), ledger(ledger), start(basis.period.first), next(start),
      cash(basis.terms.cash),
      hasTwoSides(basis.data.symbols.size() > 1 &&
                  (basis.terms.allowsShort || basis.data.hasNegativePrices)),
      isFull(std::ranges::all_of(basis.data.symbols,
                                 [&](const History &each) {
                                   return each.ticks.size() ==
                                          basis.data.size();
                                 })),
      holdings(basis.data.symbols.begin(), basis.data.symbols.end()) {
  held.reset(holdings.size());
}

[[gnu::noinline]] void EquityWalk::addSlowly(Piece &piece,
                                             const History &history,
                                             double size, int64_t first,
                                             int64_t end) {
  history.forEachClose(first, end - first, [&](size_t at, double close) {
    piece.net[first - piece.origin + at] += size * close;
    if (hasTwoSides)
      piece.gross[first - piece.origin + at] += std::fabs(size * close);
  });
}

[[gnu::always_inline]] inline void
EquityWalk::addUntil(Piece &piece, int32_t symbol, int64_t end) {
  Holding &holding = holdings[symbol];
  double size = holding.size;
  int64_t first = std::exchange(holding.since, end);
  if (size == 0 || end == first)
    return;
  if (end > holding.end)
    return addSlowly(piece, basis.data.symbols[symbol], size, first, end);
  const double *closes = holding.closes + (first - holding.first);
  // The columns are padded, so the last vector can reach past the stretch.
  constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  double *sums = piece.net + (first - piece.origin),
         *sizes = hasTwoSides ? piece.gross + (first - piece.origin) : nullptr;
  size_t count = end - first;
  auto add = [&](size_t at, const Lanes &worth) {
    __builtin_prefetch(closes + std::min(at + Holding::prefetchLead, count));
    getLanes(sums + at) += worth;
    if (sizes)
      getLanes(sizes + at) += __builtin_elementwise_abs(worth);
  };
  size_t at = 0;
  for (; at + laneCount < count; at += laneCount)
    add(at, size * getLanes(closes + at));
  add(at, places < static_cast<double>(count - at)
              ? size * getLanes(closes + at)
              : Lanes{});
}

[[gnu::noinline]] void EquityWalk::checkVolume(const Balance &balance,
                                               double change) {
  const History &history = basis.data.symbols[balance.symbol];
  int64_t own = history.ticks.getLatest(balance.bar);
  areFillsSmall =
      own >= 0 && change < history.bars.volume[own] * history.multiplier;
}

/// Takes in the piece's balances. Its cells are set up eight at a time, and the
/// next stretch writes over what was too much.
[[gnu::always_inline]] inline void EquityWalk::post(Piece &piece,
                                                    bool abridges) {
  int64_t from = start;
  auto fillUntil = [&](int64_t tick) {
    if (tick == from)
      return;
    exposedBars += held.empty() ? 0 : tick - from;
    int64_t end = held.empty() && abridges ? from + 1 : tick;
    for (; from < end; from += laneCount) {
      int64_t cell = from - piece.origin;
      getLanes(piece.cashes + cell) = ledger.hasCharges
                                          ? getLanes(ledger.getCashFrom(from))
                                          : cash - Lanes{};
      getLanes(piece.net + cell) = Lanes{};
      if (hasTwoSides)
        getLanes(piece.gross + cell) = Lanes{};
    }
    piece.origin += tick - end;
    from = tick;
  };
  std::span balances = getBalances();
  const Balance *balance = balances.data(), *last = balance + balances.size();
  for (; balance < last && balance->bar < next; ++balance) {
    if (constexpr ptrdiff_t lead = 8; last - balance > 2 * lead) {
      __builtin_prefetch(&holdings[std::max(balance[2 * lead].symbol, 0)]);
      holdings[std::max(balance[lead].symbol, 0)].prefetch(balance[lead].bar);
    }
    fillUntil(balance->bar);
    cash = balance->cash;
    if (balance->symbol < 0)
      continue;
    addUntil(piece, balance->symbol, balance->bar);
    Holding &holding = holdings[balance->symbol];
    double size = balance->position * holding.multiplier;
    // A fill may differ from the change by a rounding error.
    if (double change = std::fabs(size - holding.size) +
                        1e-9 * (std::fabs(size) + std::fabs(holding.size));
        areFillsSmall && !(change < holding.safeChange))
      checkVolume(*balance, change);
    held.update(balance->symbol, std::exchange(holding.size, size), size);
  }
  takenBalances += balance - balances.data();
  fillUntil(next);
  getLanes(piece.net + (next - piece.origin)) =
      getLanes(piece.gross + (next - piece.origin)) = Lanes{};
}

[[gnu::always_inline]] inline void
EquityWalk::findEquities(Piece &piece, std::span<double> values) {
  const double *net = piece.net, *worth = hasTwoSides ? piece.gross : net;
  double *cashes = piece.cashes;
  double known = maxLeverage;
  // The lanes past the end have no positions, and so no leverage.
  Lanes excess{};
  for (size_t at = 0; at < values.size(); at += laneCount) {
    Lanes equity = getLanes(cashes + at) + getLanes(net + at);
    Lanes more =
        __builtin_elementwise_abs(getLanes(worth + at)) - known * equity;
    getLanes(values.data() + at) = equity;
    excess = more > excess ? more : excess;
  }
  if (!__builtin_reduce_or(excess > 0))
    return;
  Lanes most = maxLeverage - Lanes{};
  for (size_t at = 0; at < values.size(); at += laneCount) {
    // A plain maximum keeps each vector from waiting for the one before.
    Lanes equity = getLanes(values.data() + at);
    Lanes leverage = __builtin_elementwise_abs(getLanes(worth + at)) /
                     (equity > 0 ? equity : infinity - Lanes{});
    most = leverage > most ? leverage : most;
  }
  for (size_t lane = 0; lane < laneCount; ++lane)
    known = std::max(known, double{most[lane]});
  maxLeverage = known;
}

/// A few stocks need no sums in memory. A stretch between two balances goes in
/// whole vectors, and the next writes over what was too much. To spare a
/// division, the most is that by which a gross value passed the known leverage,
/// unless asked.
template <size_t stocks, bool measuresLeverage>
[[gnu::always_inline]] inline EquityWalk::Progress<stocks>
EquityWalk::valueFew(double *values, bool abridges) const {
  constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  std::array<const double *, stocks> closes;
  std::array<double, stocks> sizes, multipliers;
  for (size_t stock = 0; stock < stocks; ++stock) {
    closes[stock] = holdings[stock].closes + start;
    sizes[stock] = holdings[stock].size;
    multipliers[stock] = holdings[stock].multiplier;
  }
  const double *charged =
      ledger.hasCharges ? ledger.getCashFrom(start) : nullptr;
  std::span balances = getBalances();
  const Balance *balance = balances.data(), *last = balance + balances.size();
  double money = cash, known = maxLeverage, most = 0;
  int64_t at = 0, omitted = 0, exposed = 0, origin = start,
          count = next - start;
  Lanes mostOfLanes{};
  auto valueLanes = [&](Lanes &score) {
    Lanes net;
    for (size_t stock = 0; stock < stocks; ++stock) {
      __builtin_prefetch(closes[stock] + at + pieceSize, 0, 2);
      Lanes worth = sizes[stock] * getLanes(closes[stock] + at),
            gross = __builtin_elementwise_abs(worth);
      net = stock == 0 ? worth : net + worth;
      score = stock == 0 ? gross : score + gross;
    }
    Lanes equity = net + (charged ? getLanes(charged + at) : money - Lanes{});
    getLanes(values + (at - omitted)) = equity;
    if (measuresLeverage)
      score /= equity > 0 ? equity : infinity - Lanes{};
    else
      score -= known * equity;
  };
  while (true) {
    int64_t end = balance == last ? count : balance->bar - origin;
    end = end < count ? end : count;
    bool isExposed = sizes != std::array<double, stocks>{};
    exposed += isExposed ? end - at : 0;
    if (at < end && !isExposed && abridges) {
      values[at - omitted] = charged ? charged[at] : money;
      omitted += end - at - 1;
    } else if (at < end) {
      Lanes score;
      for (; at + int64_t{laneCount} < end; at += laneCount) {
        valueLanes(score);
        mostOfLanes = score > mostOfLanes ? score : mostOfLanes;
      }
      valueLanes(score);
      score = places < static_cast<double>(end - at) ? score : Lanes{};
      mostOfLanes = score > mostOfLanes ? score : mostOfLanes;
    }
    if ((at = end) == count)
      break;
    // Where each bar has a balance for each stock, vectors would be wasted.
    for (; last - balance > ptrdiff_t{stocks} &&
           balance[stocks].bar - origin == at + 1 && at + 1 < count &&
           balance->symbol == 0 && balance[stocks - 1].symbol == stocks - 1 &&
           balance[stocks - 1].bar == balance->bar;
         balance += stocks, ++at) {
      double net = -0.0, gross = -0.0;
      for (size_t stock = 0; stock < stocks; ++stock) {
        sizes[stock] = balance[stock].position * multipliers[stock];
        net += sizes[stock] * closes[stock][at];
        gross += std::fabs(sizes[stock] * closes[stock][at]);
      }
      double equity = net + (charged ? charged[at] : balance[stocks - 1].cash),
             more = !measuresLeverage ? gross - known * equity
                    : equity > 0      ? gross / equity
                                      : 0;
      values[at - omitted] = equity;
      most = more > most ? more : most;
      exposed += sizes != std::array<double, stocks>{};
    }
    money = balance->cash;
    for (size_t stock = 0; stock < stocks; ++stock)
      if (balance->symbol == static_cast<int32_t>(stock))
        sizes[stock] = balance->position * multipliers[stock];
    ++balance;
  }
  for (size_t lane = 0; lane < laneCount; ++lane)
    most = std::max(most, double{mostOfLanes[lane]});
  return {balance, money, sizes, count - omitted, exposed, most};
}

template <size_t stocks>
size_t EquityWalk::takeFew(std::span<double> values, bool abridges) {
  start = next;
  next += std::ssize(values);
  Progress<stocks> now = withWideVectors(
      [&] { return valueFew<stocks, false>(values.data(), abridges); });
  if (now.most > 0)
    maxLeverage =
        std::max(maxLeverage, withWideVectors([&] {
                   return valueFew<stocks, true>(values.data(), abridges).most;
                 }));
  takenBalances = now.next - ledger.balances.data();
  cash = now.cash;
  for (size_t stock = 0; stock < stocks; ++stock)
    holdings[stock].size = now.sizes[stock];
  exposedBars += now.exposedBars;
  return now.written;
}

size_t EquityWalk::take(std::span<double> values, bool abridges) {
  if (isFull && holdings.size() == 1)
    return takeFew<1>(values, abridges);
  if (isFull && holdings.size() == 2)
    return takeFew<2>(values, abridges);
  alignas(64) double cashes[pieceSize + laneCount];
  return takeWithCash(values, cashes, abridges);
}

size_t EquityWalk::takeWithCash(std::span<double> values, double *cashes,
                                bool abridges) {
  Piece piece;
  piece.cashes = cashes;
  piece.origin = start = next;
  next += std::ssize(values);
  withWideVectors([&] {
    post(piece, abridges);
    held.forEach([&](int32_t symbol) {
      if (size_t ahead = symbol + 8; ahead < holdings.size())
        holdings[ahead].prefetch(next);
      addUntil(piece, symbol, next);
    });
    findEquities(piece, values.first(next - piece.origin));
  });
  return next - piece.origin;
}

bool EquityWalk::hasLongStretches(size_t count) const {
  constexpr size_t leastMeanLength = 16;
  if (holdings.size() != 1 || !isFull || ledger.hasCharges)
    return false;
  size_t changes = 0;
  double size = holdings.front().size, money = cash;
  for (const Balance &balance : getBalances()) {
    if (balance.bar >= next + static_cast<int64_t>(count))
      break;
    if (!repeats(balance, size, money) && ++changes > count / leastMeanLength)
      return false;
    money = balance.cash;
    if (balance.symbol >= 0)
      size = balance.position * holdings.front().multiplier;
  }
  return true;
}

void EquityWalk::dropTaken(Ledger &own, int64_t tick) {
  own.keepOnly(std::min(next, tick), tick + 1, std::exchange(takenBalances, 0));
}

DepositFilter::DepositFilter(const Basis &basis, const Ledger &ledger)
    : start(basis.terms.cash), basis(basis), ledger(ledger),
      bar(basis.period.first), previous(start), scaled(start) {}

void DepositFilter::readPostings() {
  if (!ledger.tally.hasDeposits)
    return;
  for (const Posting &posting :
       std::span(ledger.postings)
           .subspan(std::exchange(postingsRead, ledger.postings.size()))) {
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
    scaled = start = 1;
}

/// Up to the first deposit, equities that start from cash stand as they are.
size_t DepositFilter::countPlain(size_t most) const {
  return !hasDeposits() ? most
         : next == 0 && basis.terms.cash != 0
             ? std::min<size_t>(deposits.front().tick - bar, most)
             : 0;
}

bool DepositFilter::leavesAlone(size_t count) {
  readPostings();
  return countPlain(count) == count;
}

void DepositFilter::apply(std::span<double> values) {
  readPostings();
  size_t plain = countPlain(values.size());
  if (plain > 0)
    pass(plain, values[plain - 1]);
  for (double &value : values.subspan(plain)) {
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
