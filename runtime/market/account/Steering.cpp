// Takes an account along rows of weights, one for each bar.

// No vector is passed: all that takes one is inlined.
#pragma clang diagnostic ignored "-Wpsabi"

#include "runtime/market/account/Broker.h"

#include "bourse/Base/Assert.h"
#include "runtime/market/account/Course.h"

namespace bourse::rt {

/// It gives no target at any bar.
static constexpr auto spareWeights = [] {
  std::array<double, Track::room> weights;
  weights.fill(infinity);
  return weights;
}();

/// At how many bars from `first` on, up to `end`, no row wants a position.
static int64_t countEmpty(std::span<const AimRow *> rows, int64_t first,
                          int64_t end) {
  for (int64_t at = first; at < end; at += laneCount) {
    unsigned isEmpty = UINT8_MAX;
    for (const AimRow *row : rows) {
      Lanes weights = getLanes(&row->weights[at]);
      isEmpty &= getFlags((weights == 0) | (weights == infinity));
    }
    if (isEmpty != UINT8_MAX)
      return std::min(end, at + std::countr_one(isEmpty)) - first;
  }
  return end - first;
}

template <size_t width>
[[gnu::always_inline]] inline void Broker::post(Course<width> &course,
                                                size_t count) {
  // A copy can stay in registers.
  Tally tally = ledger.tally;
  int64_t firstTick = course.getFirstAuction();
  bool isInOrder = width == 1 && !ledger.keepsPostings();
  double profits[width][Track::maxBars];
  uint64_t anyFills = 0, closings[width] = {};
  for (size_t stock = 0; const Track &track : course.getTracks()) {
    auto onProfit = [&](int at, double profit) {
      if (isInOrder)
        return tally.countClosedTrade(profit);
      profits[stock][at] = profit;
      closings[stock] |= uint64_t{1} << at;
    };
    if (!isInOrder)
      std::fill_n(profits[stock], count, 0);
    if (Lots &lots = ledger.lots[track.symbol]; hasCosts)
      track.setAgainst<true>(lots, firstTick, onProfit);
    else
      track.setAgainst<false>(lots, firstTick, onProfit);
    anyFills |= track.fills;
    tally.fills += std::popcount(track.fills);
    tally.closedTrades += std::popcount(closings[stock++]);
    // A guess may have come to -0.
    account.positions[track.symbol] = track.positions[count] + 0.0;
    noteSide(track.symbol, track.positions[0], track.positions[count]);
    noteEntry(track.symbol);
  }
  // Sums round alike only in the order of the fills.
  bool listsFills = !Course<width>::repeatsBalances || ledger.keepsPostings();
  for (uint64_t left = isInOrder && !hasCosts ? 0 : anyFills; left != 0;
       left &= left - 1) {
    int at = std::countr_zero(left);
    size_t inOrder[width] = {};
    for (size_t stock = 0; stock < width && width > 1; ++stock)
      inOrder[course.tracks[stock].places[at]] = stock;
    for (size_t stock : inOrder) {
      if (stock >= course.getTracks().size())
        continue;
      const Track &track = course.tracks[stock];
      double commission = hasCosts ? track.commissions[at] : 0;
      tally.commission += commission;
      if (!isInOrder)
        tally.addProfit(profits[stock][at]);
      if (!listsFills || track.units[at] == 0)
        continue;
      Posting fill{firstTick + at,
                   Posting::Ordered,
                   Order::Target,
                   track.symbol,
                   track.units[at],
                   hasCosts ? track.prices[at] : track.marketPrices[at],
                   commission,
                   track.positions[at + 1] + 0.0,
                   course.getCashLeft(track, at),
                   closings[stock] >> at & 1 ? profits[stock][at] : notANumber};
      if (Course<width>::repeatsBalances)
        ledger.postings.push_back(fill);
      else
        ledger.append(fill);
    }
  }
  ledger.tally = tally;
  account.cash = course.getCash();
  bar += static_cast<int64_t>(count);
  if (anyFills != 0) {
    changedAt = bar - 1;
    noteChange();
  }
}

template <size_t width>
[[gnu::always_inline]] inline int64_t
Broker::followCourse(std::span<const AimRow *> rows, int64_t first,
                     int64_t most) {
  std::optional<Accrual<width>> accrual;
  if (isCharged()) {
    charge();
    auto spread = [](double number) { return Basket<width>::spread(number); };
    accrual = {bar,
               tables.compounding.getGrowths(terms.interest),
               &data.getInstants()[bar],
               ledger.addCash(bar, bar + most).data(),
               spread(ledger.tally.interest),
               debt.convert(spread)};
  }
  Course<width> course(terms, hasCosts, rows.size(), bar, account.cash);
  for (size_t stock = 0; Track &track : course.tracks) {
    bool isSpare = width > 2 && stock >= rows.size();
    const AimRow &row = *rows[isSpare ? 0 : stock++];
    const Tape &tape = tapes[track.symbol = row.symbol];
    track.multiplier = tape.multiplier;
    track.weights = isSpare ? spareWeights.data() : &row.weights[first];
    track.turns = &row.turns[first];
    track.closes = tape.close + (bar - tape.first);
    track.marketPrices = getAuctions(tape) + (bar + barsToAuction - tape.first);
    track.positions[0] = isSpare ? 0 : account.positions[row.symbol];
  }
  constexpr size_t repeats = Course<width>::repeatsBalances ? width : 0;
  size_t earlier = ledger.balances.size();
  ledger.balances.resize(earlier + repeats * most);
  size_t count = course.follow(most, ledger.balances.data() + earlier, accrual);
  ledger.balances.resize(earlier + repeats * count);
  if (count == 0)
    return 0;
  post(course, count);
  if (accrual) {
    ledger.tally.interest = accrual->paid[0];
    debt = accrual->debt.convert([](const auto &row) { return row[0]; });
    chargedTo = bar;
  }
  return static_cast<int64_t>(count);
}

template <size_t width>
void Broker::steer(std::span<const AimRow *> rows, int64_t count) {
  withWideVectors([&] {
    for (int64_t start = bar, at = 0; at < count; at = bar - start) {
      if (int64_t empty = held.empty() ? countEmpty(rows, at, count) : 0)
        bar += empty;
      else if (int64_t most = std::min<int64_t>(count - at, Track::maxBars),
               taken = followCourse<width>(rows, at, most);
               taken < most && (taken == 0 || !held.empty()))
        break;
    }
  });
}

int64_t Broker::countSteerable(std::span<const AimRow *> rows) const {
  int64_t last = std::min({nextEventAt - 1, lastBar, pauseAt}), holdings = 0;
  int32_t previous = -1;
  for (const AimRow *row : rows) {
    if (row->symbol <= std::exchange(previous, row->symbol))
      return 0;
    const Tape &tape = tapes[row->symbol];
    if (!tape.has(bar))
      return 0;
    last = std::min(last, tape.first + static_cast<int64_t>(tape.count) - 1);
    holdings += account.positions[row->symbol] != 0;
  }
  return holdings == held.size() &&
                 (!isCharged() || tables.compounding.isTame(terms.interest))
             ? last - bar
             : 0;
}

void Broker::steer(std::span<const AimRow> given, int64_t count) {
  BOURSE_ASSERT(mightSteer(), "nothing else could happen to the account");
  std::array<const AimRow *, maxSteeredStocks> room;
  std::span rows(room.data(), given.size());
  std::ranges::transform(given, rows.begin(),
                         [](const AimRow &row) { return &row; });
  if (rows.size() > 1)
    std::ranges::sort(rows, {}, &AimRow::symbol);
  int64_t start = bar;
  count = std::min(count, countSteerable(rows));
  if (rows.size() == 1)
    steer<1>(rows, count);
  else if (rows.size() == 2)
    steer<2>(rows, count);
  else if (rows.size() <= 4)
    steer<4>(rows, count);
  else
    steer<maxSteeredStocks>(rows, count);
  if (bar == start)
    return;
  // A scan can then follow at once.
  for (size_t stock = 0; stock < given.size(); ++stock)
    aims[stock].amount = given[stock].weights[bar - start - 1];
  updateCalm();
}

} // namespace bourse::rt
