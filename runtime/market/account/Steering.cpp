// Takes an account along a row of weights, one for each bar.

#include "runtime/market/account/Adjustment.h"

#include "bourse/Base/WideVectors.h"

namespace bourse::rt {

/// The fills that resize an open position, in whole units, at one bar after
/// another. They are guessed in a loop that does little else, since each needs
/// the one before, and are then borne out eight at a time.
struct Course {
  /// A word has a bit for each, and what follows a doubtful guess is lost.
  static constexpr size_t maxBars = 64, room = maxBars + 1 + laneCount;

  /// Takes the weights as far as they have the position's side.
  void prepare(std::span<const double> weights);
  template <bool hasCosts>
  void guess(const Terms &terms);
  /// Drops the first that `findAdjustment` might not make, and all after it.
  void check(const Terms &terms, const double *weights);
  double getUnits(size_t at) const { return positions[at + 1] - positions[at]; }

  const double *opens, *closes;
  double multiplier;
  int32_t symbol;
  int64_t firstTick;
  size_t count = 0;
  /// The units that each unit of equity wants.
  double rates[room];
  /// Before each fill, and after the last.
  double positions[room], cashes[room];
  /// These are set only if there are costs.
  double prices[room], commissions[room], unitCosts[room];
  /// Room for a balance at each bar.
  Balance *balances;
  /// Whether a fill adds or takes away is a toss-up, which the processor would
  /// guess wrong half the time. So each kind has its bits, and its own loop.
  uint64_t adds = 0, takes = 0;
};

/// How many of `count` things pass a test from the first on. It tests eight at
/// a time.
[[gnu::always_inline]] static inline size_t countLeading(size_t count,
                                                         auto test) {
  for (size_t at = 0; at < count; at += laneCount)
    if (uint8_t flags = test(at); flags != UINT8_MAX)
      return std::min(count, at + std::countr_one(flags));
  return count;
}

[[gnu::always_inline]] inline void
Course::prepare(std::span<const double> weights) {
  double side = std::copysign(1, positions[0]);
  count = countLeading(weights.size(), [&](size_t at) {
    Lanes each = getLanes(&weights[at]);
    getLanes(rates + at) = each / (getLanes(opens + at) * multiplier);
    // All stays met, whatever the price does, and is better scanned.
    return getFlags((each * side > 0) & (each != 1));
  });
}

template <bool hasCosts>
[[gnu::always_inline]] inline void Course::guess(const Terms &terms) {
  double position = positions[0], cash = cashes[0],
         before = opens[0] * multiplier, equity = cash + position * before;
  // Copies can stay in registers.
  const double *open = opens, factor = multiplier;
  Balance *balance = balances, next{firstTick, symbol, 0, 0};
  for (size_t at = 0, end = count; at < end; ++at, ++next.bar) {
    double unitValue = open[at] * factor, move = unitValue - before;
    double aim = std::trunc(equity * rates[at] + position * (move * rates[at]));
    double units = aim - position, cost = units * unitValue;
    equity += position * move;
    if constexpr (hasCosts) {
      commissions[at] = 0;
      if (units != 0) {
        double price = prices[at] = addSlippage(terms, units, open[at]),
               commission = commissions[at] =
                   getCommission(terms, units, price * factor);
        unitCosts[at] = getUnitCost(units, price, commission, factor);
        double bare =
            std::exchange(cost, units * (price * factor) + commission);
        equity -= cost - bare;
      }
    }
    next.position = positions[at + 1] = position = aim;
    next.cash = cashes[at + 1] = cash -= cost;
    *balance++ = next;
    before = unitValue;
  }
  // The check reads whole vectors.
  getLanes(positions + count + 1) = getLanes(cashes + count + 1) = Lanes{};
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
    Lanes growth = (aim - getLanes(positions + at)) * side;
    adds |= uint64_t{getFlags(growth > 0)} << at;
    takes |= uint64_t{getFlags(growth < 0)} << at;
    if (size_t sure = std::countr_one(holds); sure < laneCount)
      count = std::min(count, at + sure);
  }
  uint64_t made = count == 0 ? 0 : ~uint64_t{0} >> (maxBars - count);
  adds &= made;
  takes &= made;
}

[[gnu::always_inline]] inline void Broker::post(const Course &course) {
  size_t count = course.count;
  bar += static_cast<int64_t>(count);
  if ((course.adds | course.takes) == 0)
    return;
  account.positions[course.symbol] = course.positions[count];
  account.cash = course.cashes[count];
  changedAt = bar - 1;
  noteChange();
  const double *prices = hasCosts ? course.prices : course.opens,
               *unitCosts = hasCosts ? course.unitCosts : course.opens;
  // A copy can stay in registers.
  Tally tally = ledger.tally;
  tally.fills += std::popcount(course.adds | course.takes);
  for (size_t at = 0; at < count && hasCosts; ++at)
    tally.commission += course.commissions[at];
  Lots &lots = ledger.lots[course.symbol];
  Lot *lot = lots.addAhead(std::popcount(course.adds)).data();
  for (uint64_t left = course.adds; left != 0; left &= left - 1) {
    int at = std::countr_zero(left);
    *lot++ = {course.getUnits(at), prices[at], unitCosts[at],
              course.firstTick + at};
  }
  double profits[Course::room];
  for (uint64_t left = course.takes; left != 0; left &= left - 1) {
    int at = std::countr_zero(left);
    tally.countClosedTrade(profits[at] =
                               course.multiplier *
                               lots.reduce(course.getUnits(at), unitCosts[at]));
  }
  ledger.tally = tally;
  noteEntry(course.symbol);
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
    course.prepare(weights);
    if (hasCosts)
      course.guess<true>(terms);
    else
      course.guess<false>(terms);
    course.check(terms, weights.data());
    post(course);
  });
  ledger.balances.resize(earlier + course.count);
  return course.count;
}

static size_t countZeros(std::span<const double> weights) {
  return withWideVectors([&] {
    return countLeading(weights.size(), [&](size_t at) {
      return getFlags(getLanes(&weights[at]) == 0);
    });
  });
}

[[gnu::always_inline]] inline size_t
Broker::adjust(int32_t symbol, std::span<const double> weights) {
  const Tape &tape = tapes[symbol];
  double weight = weights.front(), cash = account.cash,
         position = account.positions[symbol];
  if (weight == 0 && position == 0) {
    size_t idle = countZeros(weights);
    bar += static_cast<int64_t>(idle);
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
