// What targets for a few stocks trade, at one bar after another.
//
// Each bar needs the account that the one before has left. So the fills are
// guessed in a loop that does little else, and in which no branch depends on
// which way they go. They are then borne out eight bars at a time. The sums are
// those of Targets.cpp and Charges.cpp, to the last bit, and a bar at which any
// other of their rules could step in ends the course.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_COURSE_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_COURSE_H

#include "runtime/market/account/Accrual.h"
#include "runtime/market/account/Deal.h"
#include "runtime/market/account/Ledger.h"
#include "runtime/market/account/Track.h"

#include <optional>

namespace bourse::rt {

template <size_t width>
class Course : Basket<width> {
  using Base = Basket<width>;
  using Base::addUp, Base::spread;
  using typename Base::Mask, typename Base::Row;

public:
  /// The closes of one or two stocks are quickest valued with a balance for
  /// each at every bar. Of more, the order of the fills decides the last bit.
  static constexpr bool repeatsBalances = width <= 2;

  Course(const Terms &terms, bool hasCosts, size_t stocks, int64_t tick,
         double cash)
      : terms(terms), hasCosts(hasCosts),
        fillsAtClose(terms.fillTime == FillTime::Close), stocks(stocks),
        firstTick(tick), firstCash(cash) {}

  /// Gives the targets of up to `most` bars, and after each moves on by a tick.
  /// Gives how many it took. If it repeats balances, it writes them. An account
  /// without charges has no accrual.
  size_t follow(size_t most, Balance *balances,
                std::optional<Accrual<width>> &accrual);

  int64_t getFirstAuction() const { return firstTick + !fillsAtClose; }
  /// At the last close.
  double getCash() const { return getCashAtCloses()[count - 1]; }
  double getCashLeft(const Track &track, size_t at) const {
    return width == 1 ? cashLeft[at] : track.cashLeft[at];
  }
  std::span<Track> getTracks() { return {tracks, width <= 2 ? width : stocks}; }

  /// In the order of the stocks. A spare one never has a target.
  Track tracks[width];

private:
  template <typename Member>
  [[gnu::always_inline]] Row gather(Member column, size_t at) const {
    Row row;
    for (size_t lane = 0; lane < Base::lanes; ++lane)
      row[lane] = (tracks[lane % width].*column)[at];
    return row;
  }
  [[gnu::always_inline]] void scatter(Track::Column Track::*column, size_t at,
                                      Row row) {
    for (size_t stock = 0; stock < width; ++stock)
      (tracks[stock].*column)[at] = row[stock];
  }
  /// From the one after the first tick on.
  const double *getCashAtCloses() const {
    return fillsAtClose ? cashFound + 1 : cashLeft;
  }

  void prepare();
  /// A plain account has whole units, and neither costs nor charges.
  template <bool isPlain, bool isCharged>
  Accrual<width> guess(Balance *balance, Accrual<width> accrual = {});
  static Row getKeys(Row turns, Row positions, Row aims, Mask hasTarget);
  void cutLastFill(size_t at, double equity);
  /// Drops the first bar that the broker might fill otherwise, and all after
  /// it.
  template <bool isWhole>
  void check();

  const Terms &terms;
  const bool hasCosts, fillsAtClose;
  const size_t stocks;
  const int64_t firstTick;
  const double firstCash;
  size_t count = 0;
  /// Before each auction, and after it.
  Track::Column cashFound, cashLeft;
};

/// Weights of 0 and 1 stay met, whatever the prices do, and are quicker passed
/// otherwise. So the course ends with the first bar that has no others.
template <size_t width>
[[gnu::always_inline]] inline void Course<width>::prepare() {
  double raise = terms.allowsFractions ? 1 : wholeTolerance,
         leastWeight = terms.allowsShort ? -infinity : 0;
  for (size_t at = 0; at < count; at += laneCount) {
    unsigned stops = 0, staysMet = UINT8_MAX;
    for (Track &track : tracks) {
      Lanes weights = getLanes(track.weights + at),
            unitValues = getLanes(track.marketPrices + at) * track.multiplier,
            rates = weights * raise / unitValues;
      getLanes(track.unitValues + at) = unitValues;
      getLanes(track.rates + at) = rates;
      // A lone stock always has a target, and no turn.
      auto hasNone = width > 1 ? weights == infinity : decltype(rates == 0){};
      auto isFit = (unitValues > 0) & (weights >= leastWeight) &
                   ((rates < infinity) | hasNone);
      if (width > 1)
        isFit &= getLanes(track.turns + at) >= 0;
      stops |= getFlags(~isFit);
      staysMet &= getFlags((weights == 0) | (weights == 1) | hasNone);
    }
    stops |= staysMet << 1 | (at == 0 ? staysMet & 1 : 0);
    if (stops != 0)
      count = std::min(count, at + std::countr_zero(stops));
  }
}

/// Reductions go first, then short sales, then purchases; each kind by turns.
template <size_t width>
[[gnu::always_inline]] inline auto
Course<width>::getKeys(Row turns, Row positions, Row aims, Mask hasTarget)
    -> Row {
  constexpr double kind = 0x1p32;
  Mask grows = hasTarget & ((aims * positions < 0) |
                            (__builtin_elementwise_abs(aims) >
                             __builtin_elementwise_abs(positions)));
  return grows ? (aims < 0 ? turns + kind : turns + 2 * kind) : turns;
}

template <size_t width>
template <bool isPlain, bool isCharged>
[[gnu::always_inline]] inline Accrual<width>
Course<width>::guess(Balance *balance, Accrual<width> accrual) {
  // Copies can stay in registers.
  const Terms own = terms;
  const bool isAtClose = fillsAtClose, paysCosts = !isPlain && hasCosts,
             hasFees = own.fixedCommission != 0 || own.commissionPerUnit != 0 ||
                       own.leastCommission != 0;
  Row positions = gather(&Track::positions, 0), cash = spread(firstCash),
      earlierValues = gather(&Track::unitValues, 0),
      equity = cash + addUp(positions * earlierValues), multipliers;
  for (size_t lane = 0; lane < Base::lanes; ++lane)
    multipliers[lane] = tracks[lane % width].multiplier;
  auto charge = [&](size_t at) __attribute__((always_inline)) {
    accrual.charge(own, at, cash, positions, multipliers,
                   [&] { return gather(&Track::closes, at); });
  };

  int64_t tick = getFirstAuction();
  for (size_t at = 0, end = count; at < end; ++at, ++tick) {
    if (isCharged && !isAtClose)
      charge(at);
    cashFound[at] = cash[0];
    Row unitValues = gather(&Track::unitValues, at),
        rates = gather(&Track::rates, at);
    Row aims;
    if (isPlain) {
      // A fill leaves the equity as it is, so that need not wait for the cash.
      Row moves = unitValues - std::exchange(earlierValues, unitValues),
          gains = addUp(positions * moves);
      aims = equity * rates +
             (width == 1 ? positions * (moves * rates) : gains * rates);
      aims = __builtin_elementwise_trunc(aims);
      equity += gains;
    } else {
      equity = width > 1 && isAtClose ? addUp(cash, positions * unitValues)
                                      : cash + addUp(positions * unitValues);
      aims = own.allowsFractions
                 ? gather(&Track::weights, at) * equity / unitValues
                 : __builtin_elementwise_trunc(equity * rates);
    }
    Mask hasTarget = width == 1 ? ~Mask{} : rates != infinity;
    Row units = hasTarget ? aims - positions : Row{},
        costs = units * unitValues;
    if (paysCosts) {
      // The next bar waits for the cash, so terms of 0 are left out.
      Row prices = gather(&Track::marketPrices, at), values = unitValues;
      if (own.slippage != 0) [[unlikely]] {
        prices = addSlippage(own, units, prices);
        costs = units * (values = prices * multipliers);
      }
      Row commissions = __builtin_elementwise_abs(costs) * own.commission;
      if (hasFees) [[unlikely]]
        commissions = units != 0 ? getCommission(own, units, values) : Row{};
      costs += commissions;
      scatter(&Track::prices, at, prices);
      scatter(&Track::commissions, at, commissions);
    }
    auto made = Base::pay(
        cash, costs,
        getKeys(gather(&Track::turns, at), positions, aims, hasTarget));
    positions = isPlain ? (hasTarget ? aims : positions) : positions + units;
    cash = made.cash;
    scatter(&Track::units, at, units);
    scatter(&Track::positions, at + 1, positions);
    cashLeft[at] = cash[0];
    for (size_t stock = 0; stock < width && width > 1; ++stock) {
      tracks[stock].cashLeft[at] = made.left[stock];
      tracks[stock].places[at] = made.places[stock];
    }
    if (!isPlain && own.leverage == 0 &&
        cash[0] <= 8 * doubtfulShare * equity[0]) [[unlikely]] {
      cutLastFill(at, equity[0]);
      positions = gather(&Track::positions, at + 1);
      cash = spread(cashLeft[at]);
    }
    for (size_t stock = 0; stock < width && repeatsBalances; ++stock)
      *balance++ = {tick, tracks[stock].symbol, positions[stock], cash[0]};
    if (isCharged && isAtClose)
      charge(at);
  }
  cashFound[count] = cash[0];
  return accrual;
}

/// Weights that add up to all leave the last purchase a little short of cash.
/// This cuts it as `Broker::grow` does, unless that would be counted.
template <size_t width>
[[gnu::always_inline]] inline void Course<width>::cutLastFill(size_t at,
                                                              double equity) {
  Track *inOrder[width] = {};
  for (Track &track : tracks)
    inOrder[width == 1 ? 0 : track.places[at]] = &track;
  if (std::ranges::count(inOrder, nullptr))
    return;
  Track &last = *inOrder[width - 1];
  Funds funds{width == 1
                  ? cashFound[at]
                  : inOrder[std::max<size_t>(width, 2) - 2]->cashLeft[at]};
  double position = last.positions[at], unitValue = last.unitValues[at],
         aim = Order{.amount = last.weights[at]}.getAim(equity, unitValue,
                                                        terms.allowsFractions),
         reached = aim;
  if (!(aim > position && aim > 0 && aim - position == last.units[at]))
    return;
  if (!isWellCovered(terms, funds.cash, position, aim, unitValue))
    reached = findAffordable(terms, funds, position, aim, unitValue);
  Deal deal;
  if (isWorthFilling(reached, position, unitValue, equity)) {
    deal =
        quoteDeal(terms, funds, position, {.kind = Order::Target},
                  reached - position, last.marketPrices[at], last.multiplier);
    if (deal.verdict != Deal::Allowed || deal.moved != reached - position)
      return;
  }
  if (isNotableCut(aim, reached))
    return;
  last.units[at] = deal.moved;
  last.positions[at + 1] = position + deal.moved;
  last.prices[at] = deal.price;
  last.commissions[at] = deal.commission;
  last.cashLeft[at] = cashLeft[at] = funds.cash - deal.cost;
  last.cuts |= uint64_t{1} << at;
}

/// Most tests are of numbers that must be above 0, so their least is tested.
template <size_t width>
template <bool isWhole>
[[gnu::always_inline]] inline void Course<width>::check() {
  auto abs = [](const Lanes &lanes) __attribute__((always_inline)) {
    return __builtin_elementwise_abs(lanes);
  };
  getLanes(cashFound + count + 1) = getLanes(cashLeft + count) = Lanes{};
  for (Track &track : getTracks()) {
    getLanes(track.positions + count + 1) = getLanes(track.units + count) =
        getLanes(track.cashLeft + count) = Lanes{};
    track.fills = track.adds = track.takes = 0;
  }
  const bool addsToCash = width == 1 || fillsAtClose;
  const double leverage = terms.leverage, *cashAtCloses = getCashAtCloses();
  for (size_t at = 0; at < count; at += laneCount) {
    Lanes equity = addsToCash ? getLanes(cashFound + at) : Lanes{},
          kept = getLanes(cashLeft + at), least = getLanes(cashAtCloses + at),
          sizes = -Lanes{}, gross = -Lanes{};
    for (const Track &track : getTracks()) {
      Lanes unitValues = getLanes(track.unitValues + at),
            before = getLanes(track.positions + at) * unitValues,
            positions = getLanes(track.positions + at + 1),
            after = positions * unitValues, most = abs(after);
      equity += before;
      kept += after;
      // Ruin is left to the clock.
      least += positions * (getLanes(track.closes + at + 1) * track.multiplier);
      sizes += abs(before) + most;
      // A position that turns round may be the larger until it has.
      if (width > 1)
        raiseTo(most, before * after < 0 ? abs(before) : Lanes{});
      gross += most;
    }
    if (!addsToCash)
      equity += getLanes(cashFound + at);
    // An empty account's closes are abridged, and a repeated balance would
    // change how.
    lowerTo(least, sizes);
    Lanes doubt = doubtfulShare * (equity + sizes), spare = kept - doubt;
    if (leverage > 0)
      spare = leverage * spare - gross;
    unsigned holds = UINT8_MAX;
    for (Track &track : getTracks()) {
      Lanes unitValues = getLanes(track.unitValues + at),
            before = getLanes(track.positions + at),
            after = getLanes(track.positions + at + 1),
            units = getLanes(track.units + at);
      unsigned fills = getFlags(units != 0), isRight = UINT8_MAX;
      track.fills |= uint64_t{fills} << at;
      track.adds |= uint64_t{getFlags(units * before > 0)} << at;
      track.takes |= uint64_t{getFlags(units * after < 0)} << at;
      // Neither a fill nor what it leaves may be dust.
      if (isWhole) {
        lowerTo(least, unitValues - doubt);
        Lanes weights = getLanes(track.weights + at);
        isRight = getFlags(
            (after == __builtin_elementwise_trunc(
                          weights * equity / unitValues * wholeTolerance)) |
            (width > 1 ? weights == infinity : decltype(after == 0){}));
      } else {
        lowerTo(least, units != 0 ? abs(units) * unitValues - doubt : least);
        lowerTo(least, after != 0 ? abs(after) * unitValues - doubt : least);
      }
      if (leverage == 0)
        isRight &= getFlags(getLanes((width == 1 ? cashLeft : track.cashLeft) +
                                     at) > doubt) |
                   ~fills;
      holds &= isRight | track.cuts >> at;
    }
    // If any sum has overflowed, this one is no number.
    lowerTo(spare, least);
    holds &= getFlags(spare > 0);
    if (size_t sure = std::countr_one(holds); sure < laneCount)
      count = std::min(count, at + sure);
  }
  for (Track &track : getTracks())
    track.fills &= count == 0 ? 0 : ~uint64_t{0} >> (Track::maxBars - count);
}

template <size_t width>
[[gnu::always_inline]] inline size_t
Course<width>::follow(size_t most, Balance *balances,
                      std::optional<Accrual<width>> &accrual) {
  count = most;
  for (const Track &track : getTracks())
    if (!terms.allowsFractions &&
        track.positions[0] != std::trunc(track.positions[0]))
      return 0;
  prepare();
  for (size_t guessed = 0; guessed != count && count > 0;) {
    guessed = count;
    for (Track &track : tracks)
      track.cuts = 0;
    std::optional<Accrual<width>> after;
    if (accrual)
      after = guess</*isPlain=*/false, /*isCharged=*/true>(balances, *accrual);
    else if (hasCosts || terms.allowsFractions)
      guess</*isPlain=*/false, /*isCharged=*/false>(balances);
    else
      guess</*isPlain=*/true, /*isCharged=*/false>(balances);
    if (terms.allowsFractions)
      check</*isWhole=*/false>();
    else
      check</*isWhole=*/true>();
    // Charges are known only at the end, so with them a shorter course is
    // taken again.
    if (!after)
      break;
    if (guessed == count)
      accrual = after;
  }
  return count;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_COURSE_H
