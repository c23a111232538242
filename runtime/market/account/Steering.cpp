// Takes an account along a row of weights, one for each bar.

#include "runtime/market/account/Adjustment.h"

#include "bourse/Base/WideVectors.h"

namespace bourse::rt {

/// The fills that resize an open position, in whole units, at one bar after
/// another. They are guessed in a loop that does little else, since each needs
/// the one before, and are then borne out eight at a time.
struct Course {
  static constexpr size_t room = Broker::maxSteered + 1 + laneCount;

  void guess(const Terms &terms, bool hasCosts,
             std::span<const double> weights);
  /// Drops the first that `findAdjustment` might not make, and all after it.
  void check(const Terms &terms, const double *weights);

  const double *opens, *closes;
  double multiplier;
  size_t count = 0;
  /// Before each fill, and after the last.
  double positions[room], cashes[room];
  double prices[room], commissions[room];
};

[[gnu::always_inline]] inline void
Course::guess(const Terms &terms, bool hasCosts,
              std::span<const double> weights) {
  constexpr double withoutFractions = 0x1.8p52;
  double position = positions[0], cash = cashes[0],
         half = std::copysign(0.5, position), before = opens[0] * multiplier,
         equity = cash + position * before;
  size_t at = 0;
  // All stays met, whatever the price does, and is better scanned.
  for (; at < weights.size() && weights[at] * half > 0 && weights[at] != 1;
       ++at) {
    double price = opens[at], unitValue = price * multiplier,
           rate = weights[at] / unitValue, move = unitValue - before;
    double aim = (equity * rate - half) + position * (move * rate) +
                 withoutFractions - withoutFractions;
    double units = aim - position, cost = units * unitValue, commission = 0;
    equity += position * move;
    if (hasCosts && units != 0) {
      price = addSlippage(terms, units, price);
      commission = getCommission(terms, units, price * multiplier);
      double bare =
          std::exchange(cost, units * (price * multiplier) + commission);
      equity -= cost - bare;
    }
    prices[at] = price;
    commissions[at] = commission;
    positions[at + 1] = position = aim;
    cashes[at + 1] = cash -= cost;
    before = unitValue;
  }
  count = at;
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
}

/// Whether a fill adds or takes away is a toss-up, which the processor would
/// guess wrong half the time. So the two kinds are sorted without a branch, and
/// each then has its own loop.
[[gnu::always_inline]] inline void Broker::post(int32_t symbol,
                                                const Course &course) {
  Lot added[maxSteered];
  size_t taken[maxSteered], adds = 0, takes = 0, count = course.count;
  double unitCosts[maxSteered], profits[maxSteered];
  const double *positions = course.positions;
  int64_t first = bar + 1;
  size_t earlier = ledger.balances.size();
  ledger.balances.resize(earlier + count);
  Balance *balances = &ledger.balances[earlier];
  for (size_t at = 0; at < count; ++at) {
    double units = positions[at + 1] - positions[at];
    int64_t tick = first + static_cast<int64_t>(at);
    double unitCost = unitCosts[at] = ledger.noteCommission(
        units, course.prices[at], course.commissions[at], course.multiplier);
    added[adds] = {units, course.prices[at], unitCost, tick};
    taken[takes] = at;
    adds += units * positions[0] > 0;
    takes += units * positions[0] < 0;
    balances[at] = {static_cast<int32_t>(tick), symbol, positions[at + 1],
                    course.cashes[at + 1]};
  }
  bar += static_cast<int64_t>(count);
  if (adds + takes == 0)
    return ledger.balances.resize(earlier);
  account.positions[symbol] = positions[count];
  account.cash = course.cashes[count];
  changedAt = bar - 1;
  noteChange();
  Lots &lots = ledger.lots[symbol];
  lots.addAhead({added, adds});
  ledger.tally.fills += static_cast<int64_t>(adds + takes);
  for (size_t at : std::span(taken, takes))
    ledger.tally.countClosedTrade(
        profits[at] =
            course.multiplier *
            lots.reduce(positions[at + 1] - positions[at], unitCosts[at]));
  for (size_t at = 0; at < count && ledger.keepsPostings(); ++at)
    if (double units = positions[at + 1] - positions[at]; units != 0)
      ledger.postings.push_back(
          {balances[at].bar, Posting::Ordered, Order::Target, symbol, units,
           course.prices[at], course.commissions[at], positions[at + 1],
           course.cashes[at + 1],
           units * positions[0] < 0 ? profits[at] : notANumber});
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
  course.positions[0] = position;
  course.cashes[0] = account.cash;
  withWideVectors([&] {
    course.guess(terms, hasCosts, weights);
    course.check(terms, weights.data());
    if (course.count > 0)
      post(symbol, course);
  });
  return course.count;
}

[[gnu::flatten]] void Broker::steer(int32_t symbol,
                                    std::span<const double> weights) {
  BOURSE_ASSERT(canSteer(symbol) && weights.size() <= maxSteered,
                "nothing else could happen to the account");
  const Tape &tape = tapes[symbol];
  int64_t most = std::min(
      {std::ssize(weights), std::min({nextEventAt - 1, lastBar, pauseAt}) - bar,
       tape.first + static_cast<int64_t>(tape.count) - 1 - bar});
  weights = weights.first(std::max<int64_t>(most, 0));
  while (!(weights = weights.subspan(resize(symbol, weights))).empty()) {
    double weight = weights.front(), cash = account.cash,
           position = account.positions[symbol];
    Adjustment found;
    if (!findAdjustment(tape, bar + 1, cash, position, weight, found))
      return;
    // All or nothing stays met, whatever the price does.
    if (weight * (1 - weight) == 0 && found.units == 0)
      return;
    // Ruin is left to the clock.
    if (!(cash - found.cost +
              (position + found.units) *
                  (tape.close[bar + 1 - tape.first] * tape.multiplier) >
          0))
      return;
    ++bar;
    post(symbol, found);
    weights = weights.subspan(1);
  }
}

} // namespace bourse::rt
