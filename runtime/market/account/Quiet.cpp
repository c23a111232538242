// Finds the stretches of bars in which nothing happens to an account.

#include "runtime/market/account/Broker.h"

namespace bourse::rt {

void Broker::followCloses(int32_t symbol, int64_t tick) {
  Desk &desk = desks[symbol];
  for (Order &order : desk.orders) {
    if (order.kind != Order::TrailingStop || order.followedTo >= tick)
      continue;
    const History &history = data.symbols[symbol];
    bool canJump = desk.foreseenOrder == order.number &&
                   desk.foreseenAt > order.followedTo &&
                   desk.foreseenAt <= tick;
    Extremes extremes = canJump ? desk.foreseen : order.extremes;
    for (int64_t own = history.ticks.getLatest(canJump ? desk.foreseenAt
                                                       : order.followedTo) +
                       1,
                 last = history.ticks.getLatest(tick);
         own <= last; ++own)
      extremes.follow(history.bars.close[own]);
    order.followedTo = tick;
    order.extremes = extremes;
  }
}

/// The first own bar from `own` on that reaches either level, or any after
/// `last`. It reads no price that it does not need.
static int64_t findFirstTouch(const History &history, const Tape &tape,
                              int64_t own, int64_t last, double floor,
                              double ceiling) {
  const double *lows = floor > -infinity ? tape.low : tape.open,
               *highs = ceiling < infinity ? tape.high : tape.open;
  return withWideVectors([&] {
    for (int64_t end = 0; own <= last; own = end) {
      end = (own / History::rangeBars + 1) * History::rangeBars;
      if (auto [lowest, highest] = history.ranges[own / History::rangeBars];
          lowest > floor && highest < ceiling)
        continue;
      for (int64_t stop = std::min(end, last + 1); own < stop;
           own += laneCount) {
        Lanes open = getLanes(tape.open + own), low = getLanes(lows + own),
              high = getLanes(highs + own);
        lowerTo(low, open);
        raiseTo(high, open);
        if (uint8_t flags = getFlags((low <= floor) | (high >= ceiling)))
          return own + std::countr_zero(flags);
      }
    }
    return own;
  });
}

/// The same with a trailing stop, which follows the closes that are passed. It
/// goes eight bars at a time, and leaves the last few.
static int64_t passUntouched(const Tape &tape, int64_t own, int64_t last,
                             double floor, double ceiling, double position,
                             double fraction, Extremes &extremes) {
  if (std::isnan(extremes.highest))
    return own;
  return withWideVectors([&] {
    // Seen from a short position, prices are upside down.
    double side = position > 0 ? 1 : -1, share = 1 - side * fraction;
    Lanes best = (position > 0 ? extremes.highest : -extremes.lowest) - Lanes{},
          worst =
              (position > 0 ? extremes.lowest : -extremes.highest) - Lanes{};
    for (; own + int64_t{laneCount} <= last; own += laneCount) {
      Lanes closes = side * getLanes(tape.close + own), sofar = closes;
      raiseToEarlier(sofar);
      raiseTo(sofar, best);
      Lanes earlier = __builtin_shufflevector(best, sofar, 0, 8, 9, 10, 11, 12,
                                              13, 14),
            stop = share * earlier;
      Lanes open = getLanes(tape.open + own), low = getLanes(tape.low + own),
            high = getLanes(tape.high + own);
      lowerTo(low, open);
      raiseTo(high, open);
      if (uint8_t flags = getFlags(
              (low <= floor) | (high >= ceiling) |
              ((position > 0 ? low : -high) <=
               stop + touchTolerance * __builtin_elementwise_abs(stop)))) {
        constexpr Lanes places = {0, 1, 2, 3, 4, 5, 6, 7};
        int passed = std::countr_zero(flags);
        own += passed;
        best[0] = earlier[passed];
        lowerTo(worst, places < static_cast<double>(passed) ? closes : worst);
        break;
      }
      best = sofar[laneCount - 1] - Lanes{};
      lowerTo(worst, closes);
    }
    spread(worst, lowerTo);
    extremes.follow(side * best[0]);
    extremes.follow(side * worst[0]);
    return own;
  });
}

/// The first tick from `from` on at which one of the symbol's orders may fill,
/// or at which to look again.
[[gnu::always_inline]] inline int64_t Broker::findTouch(int32_t symbol,
                                                        int64_t from) {
  Desk &desk = desks[symbol];
  double position = account.positions[symbol];
  double floor = -infinity, ceiling = infinity;
  const Order *trailing = nullptr;
  for (const Order &order : desk.orders) {
    if (order.isLastChance || !(order.isResting() || order.isExit()))
      return from;
    if (order.isExit() && (order.getUnits(position) == 0 || order.isAsleep()))
      continue;
    if (order.kind == Order::TrailingStop)
      trailing = &order;
    else if (order.needsFall(position))
      floor = std::max(floor, getReach(order.price, /*isFall=*/true));
    else
      ceiling = std::min(ceiling, getReach(order.price, /*isFall=*/false));
  }
  const Tape &tape = tapes[symbol];
  auto isTouched = [&](int64_t own, double lowest, double highest) {
    return std::min(tape.open[own], tape.low[own]) <= lowest ||
           std::max(tape.open[own], tape.high[own]) >= highest;
  };
  int64_t limit = desk.getHorizon(from);
  if (limit <= from && !trailing && tape.has(from))
    return from + !isTouched(from - tape.first, floor, ceiling);

  const Ticks &ticks = data.symbols[symbol].ticks;
  limit = std::clamp(limit, from, std::max(from, lastBar));
  int64_t own = ticks.getLatest(from - 1) + 1, last = ticks.getLatest(limit);
  if (!trailing) {
    own = findFirstTouch(data.symbols[symbol], tape, own, last, floor, ceiling);
    return own <= last ? desk.touchedAt = ticks[own] : limit + 1;
  }
  followCloses(symbol, from - 1);
  Extremes extremes = trailing->extremes;
  own = passUntouched(tape, own, last, floor, ceiling, position,
                      trailing->amount, extremes);
  for (; own <= last; extremes.follow(tape.close[own++])) {
    double stop =
        getReach(extremes.getStop(position, trailing->amount), position > 0);
    if (position > 0 ? isTouched(own, std::max(floor, stop), ceiling)
                     : isTouched(own, floor, std::min(ceiling, stop)))
      break;
  }
  desk.foreseen = extremes;
  desk.foreseenAt = own <= last ? (desk.touchedAt = ticks[own]) - 1 : limit;
  desk.foreseenOrder = trailing->number;
  return desk.foreseenAt + 1;
}

int64_t Broker::findAlarm(int32_t symbol, int64_t from) {
  return findTouch(symbol, from);
}

void Broker::findAwake() {
  int64_t next = never;
  bool isAnyEmpty = false;
  for (int32_t symbol : busy) {
    int64_t &alarm = alarms[symbol];
    if (alarm <= bar && desks[symbol].touchedAt != bar) {
      alarm = desks[symbol].orders.empty() ? never : findTouch(symbol, bar);
      isAnyEmpty |= alarm == never;
    }
    if (alarm <= bar)
      awake.push_back(symbol);
    else
      next = std::min(next, alarm);
  }
  asleepUntil = next - 1;
  for (int32_t symbol : awake) {
    prefetchOpen(symbol);
    ledger.lots[symbol].prefetch();
  }
  if (isAnyEmpty)
    std::erase_if(busy,
                  [&](int32_t symbol) { return alarms[symbol] == never; });
}

/// Whether the equity stays above zero up to `tick`, even if each stock stood
/// at its worst close there, and the charges were at their highest.
bool Broker::isSafeUntil(int64_t tick, bool isRough) const {
  double worst = 0, gross = 0, borrowed = 0;
  held.forEach([&](int32_t symbol) {
    double size = account.positions[symbol] * tapes[symbol].multiplier;
    const History &history = data.symbols[symbol];
    auto [lowest, highest] =
        isRough ? history.wholeRange : history.boundCloses(bar, tick);
    double most = std::fabs(size) * std::max(-lowest, highest);
    worst += size * (size > 0 ? lowest : highest);
    gross += most;
    borrowed += size < 0 ? most : 0;
  });
  const std::vector<Time> &instants = data.getInstants();
  double years = isCharged() ? countYears(instants[tick] - instants[bar]) : 0;
  double cash = account.cash - terms.borrowFee * borrowed * years;
  // Up to 1, twice the simple interest is more than the compound one.
  double share = terms.interest * years;
  return share < 1 &&
         cash + 2 * share * std::min(cash, 0.0) + worst > 1e-9 * gross;
}

/// The last tick, up to `limit`, until which the account cannot be ruined; or
/// the one before this, if none is known. It looks as far as the account is
/// likely to stand still.
int64_t Broker::findSafeUntil(int64_t limit) const {
  if (bar - changedBefore <= 1)
    return bar - 1;
  if (isSafeUntil(limit, /*isRough=*/true))
    return limit;
  for (int64_t ticks = 4 * (bar - changedBefore) + History::rangeBars;
       ticks > 4; ticks /= 8)
    if (int64_t tick = std::min(bar + ticks, limit);
        isSafeUntil(tick, /*isRough=*/false))
      return tick;
  return bar - 1;
}

} // namespace bourse::rt
