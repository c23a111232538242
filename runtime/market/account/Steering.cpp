// Takes an account along a row of weights, one for each bar.

#include "runtime/market/account/Adjustment.h"

#include "bourse/Base/WideVectors.h"

namespace bourse::rt {

/// The fills that resize an open position, in whole units, at one bar after
/// another. They are guessed in a loop that does little else, since each needs
/// the one before, and are then borne out eight at a time.
struct Course {
  /// What follows a doubtful guess is lost, so it has only so many.
  static constexpr size_t maxBars = 64, room = maxBars + 1 + laneCount;

  template <bool hasCosts>
  void guess(const Terms &terms, std::span<const double> weights);
  /// Drops the first that `findAdjustment` might not make, and all after it.
  void check(const Terms &terms, const double *weights);
  double getUnits(size_t at) const { return positions[at + 1] - positions[at]; }

  const double *opens, *closes;
  double multiplier;
  int32_t symbol;
  int64_t firstTick;
  size_t count = 0;
  /// Before each fill, and after the last.
  double positions[room], cashes[room];
  double prices[room], commissions[room], unitCosts[room];
  /// Room for a balance at each bar.
  Balance *balances;
  /// Whether a fill adds or takes away is a toss-up, which the processor would
  /// guess wrong half the time. So the two kinds are sorted without a branch.
  Lot added[room];
  size_t taken[room], adds = 0, takes = 0;
};

/// While a bar waits for the one before, there is time to write it down.
template <bool hasCosts>
[[gnu::always_inline]] inline void
Course::guess(const Terms &terms, std::span<const double> weights) {
  constexpr double withoutFractions = 0x1.8p52;
  double position = positions[0], cash = cashes[0],
         half = std::copysign(0.5, position), before = opens[0] * multiplier,
         equity = cash + position * before;
  size_t at = 0, addsSoFar = 0, takesSoFar = 0;
  // All stays met, whatever the price does, and is better scanned.
  for (; at < weights.size() && weights[at] * half > 0 && weights[at] != 1;
       ++at) {
    double price = opens[at], unitValue = price * multiplier,
           rate = weights[at] / unitValue, move = unitValue - before;
    double aim = (equity * rate - half) + position * (move * rate) +
                 withoutFractions - withoutFractions;
    double units = aim - position, cost = units * unitValue, unitCost = price;
    equity += position * move;
    if constexpr (hasCosts) {
      double commission = 0;
      if (units != 0) {
        price = addSlippage(terms, units, price);
        commission = getCommission(terms, units, price * multiplier);
        unitCost = getUnitCost(units, price, commission, multiplier);
        double bare =
            std::exchange(cost, units * (price * multiplier) + commission);
        equity -= cost - bare;
      }
      prices[at] = price;
      commissions[at] = commission;
      unitCosts[at] = unitCost;
    }
    positions[at + 1] = position = aim;
    cashes[at + 1] = cash -= cost;
    before = unitValue;
    int64_t tick = firstTick + static_cast<int64_t>(at);
    balances[addsSoFar + takesSoFar] = {tick, symbol, position, cash};
    added[addsSoFar] = {units, price, unitCost, tick};
    taken[takesSoFar] = at;
    addsSoFar += units * half > 0;
    takesSoFar += units * half < 0;
  }
  count = at;
  adds = addsSoFar;
  takes = takesSoFar;
  // The check reads whole vectors.
  getLanes(positions + at + 1) = getLanes(cashes + at + 1) = Lanes{};
}

[[gnu::always_inline]] inline void Course::check(const Terms &terms,
                                                 const double *weights) {
  double side = std::copysign(1, positions[0]);
  for (size_t at = 0; at < count; at += laneCount) {
    Lanes unitValue = getLanes(opens + at) * multiplier,
          held = getLanes(positions + at) * unitValue,
          equity = getLanes(cashes + at) + held,
          aim = getLanes(positions + at + 1), cash = getLanes(cashes + at + 1),
          worth = aim * unitValue, size = worth * side;
    Lanes doubt = doubtfulShare * (__builtin_elementwise_abs(equity) +
                                   __builtin_elementwise_abs(held) +
                                   __builtin_elementwise_abs(worth));
    // What the target wants beyond the guess must be well within one unit.
    Lanes rest = getLanes(weights + at) * equity * side - size;
    Lanes spare = terms.leverage == 0
                      ? cash - doubt
                      : terms.leverage * (cash + worth - doubt) - size;
    unsigned holds = getFlags(
        (rest > doubt) & (rest < unitValue - doubt) & (size > 0) & (spare > 0) &
        (cash + aim * (getLanes(closes + at) * multiplier) > 0));
    if (size_t sure = std::countr_one(holds); sure < laneCount)
      count = std::min(count, at + sure);
  }
  while (adds > 0 &&
         added[adds - 1].bar >= firstTick + static_cast<int64_t>(count))
    --adds;
  while (takes > 0 && taken[takes - 1] >= count)
    --takes;
}

[[gnu::always_inline]] inline void Broker::post(const Course &course) {
  size_t count = course.count;
  bar += static_cast<int64_t>(count);
  if (course.adds + course.takes == 0)
    return;
  account.positions[course.symbol] = course.positions[count];
  account.cash = course.cashes[count];
  changedAt = bar - 1;
  noteChange();
  const double *prices = hasCosts ? course.prices : course.opens,
               *unitCosts = hasCosts ? course.unitCosts : course.opens;
  // A copy can stay in registers.
  Tally tally = ledger.tally;
  tally.fills += static_cast<int64_t>(course.adds + course.takes);
  for (size_t at = 0; at < count && hasCosts; ++at)
    tally.commission += course.commissions[at];
  Lots &lots = ledger.lots[course.symbol];
  lots.addAhead({course.added, course.adds});
  double profits[Course::room];
  for (size_t at : std::span(course.taken, course.takes))
    tally.countClosedTrade(profits[at] =
                               course.multiplier *
                               lots.reduce(course.getUnits(at), unitCosts[at]));
  ledger.tally = tally;
  for (size_t at = 0; at < count && ledger.keepsPostings(); ++at)
    if (double units = course.getUnits(at); units != 0)
      ledger.postings.push_back(
          {course.firstTick + static_cast<int64_t>(at), Posting::Ordered,
           Order::Target, course.symbol, units, prices[at],
           hasCosts ? course.commissions[at] : 0, course.positions[at + 1],
           course.cashes[at + 1],
           units * course.positions[0] < 0 ? profits[at] : notANumber});
}

/// Whole units keep the lots from running out before the position does.
[[gnu::always_inline]] inline size_t
Broker::resize(int32_t symbol, std::span<const double> weights) {
  double position = account.positions[symbol];
  if (weights.size() < 2 || !(weights[0] * position > 0) ||
      !(weights[1] * position > 0) || weights[0] == 1 ||
      terms.allowsFractions || position != cutToWhole(position) ||
      wasTakenOver || !ledger.lots[symbol].mayAddAhead())
    return 0;
  const Tape &tape = tapes[symbol];
  Course course;
  course.opens = tape.open + (bar + 1 - tape.first);
  course.closes = tape.close + (bar + 1 - tape.first);
  course.multiplier = tape.multiplier;
  course.symbol = symbol;
  course.firstTick = bar + 1;
  course.positions[0] = position;
  course.cashes[0] = account.cash;
  weights = weights.first(std::min(weights.size(), Course::maxBars));
  size_t earlier = ledger.balances.size();
  ledger.balances.resize(earlier + weights.size());
  course.balances = &ledger.balances[earlier];
  withWideVectors([&] {
    if (hasCosts)
      course.guess<true>(terms, weights);
    else
      course.guess<false>(terms, weights);
    course.check(terms, weights.data());
    post(course);
  });
  ledger.balances.resize(earlier + course.adds + course.takes);
  return course.count;
}

[[gnu::always_inline]] inline size_t
Broker::adjust(int32_t symbol, std::span<const double> weights) {
  const Tape &tape = tapes[symbol];
  double weight = weights.front(), cash = account.cash,
         position = account.positions[symbol];
  if (weight == 0 && position == 0) {
    auto idle =
        std::ranges::find_if(weights, [](double each) { return each != 0; }) -
        weights.begin();
    bar += idle;
    return idle;
  }
  Adjustment found;
  if (!findAdjustment(tape, bar + 1, cash, position, weight, found))
    return 0;
  // All stays met, whatever the price does.
  if (weight == 1 && found.units == 0)
    return 0;
  // Ruin is left to the clock.
  if (!(cash - found.cost +
            (position + found.units) *
                (tape.close[bar + 1 - tape.first] * tape.multiplier) >
        0))
    return 0;
  ++bar;
  post(symbol, found);
  return 1;
}

[[gnu::flatten]] void Broker::steer(int32_t symbol,
                                    std::span<const double> weights) {
  BOURSE_ASSERT(canSteer(symbol), "nothing else could happen to the account");
  const Tape &tape = tapes[symbol];
  int64_t start = bar,
          most = std::min(
              {std::ssize(weights),
               std::min({nextEventAt - 1, lastBar, pauseAt}) - bar,
               tape.first + static_cast<int64_t>(tape.count) - 1 - bar});
  for (size_t taken = 1; taken > 0 && bar - start < most;) {
    std::span rest = weights.first(most).subspan(bar - start);
    if ((taken = resize(symbol, rest)) == 0)
      taken = adjust(symbol, rest);
  }
  if (bar == start)
    return;
  // A scan can then follow at once.
  aims.front().amount = weights[bar - start - 1];
  updateCalm();
}

} // namespace bourse::rt
