#include "runtime/market/account/Passage.h"

#include "bourse/Base/Assert.h"
#include "runtime/market/account/Exits.h"

#include <algorithm>
#include <optional>

namespace bourse::rt {

namespace {
constexpr int legs = 3;

class Path {
public:
  Path(const Bar &bar, bool risesFirst) {
    double low = std::min(bar.open, bar.low),
           high = std::max(bar.open, bar.high);
    corners = {bar.open, risesFirst ? high : low, risesFirst ? low : high,
               std::clamp(bar.close, low, high)};
  }

  /// Where the price first reaches the level of `order`, from `from` on.
  std::optional<Point> find(const Order &order, double position,
                            Point from) const {
    if (order.isReachedBy(from.price, position))
      return from;
    double level = order.getLevel(position);
    for (int leg = from.leg; leg < legs; ++leg)
      if (double start = corners[leg], end = corners[leg + 1];
          order.isReachedBy(end, position))
        return Point{leg, std::min((level - start) / (end - start), 1.0),
                     level};
    return std::nullopt;
  }

private:
  std::array<double, legs + 1> corners;
};

/// What a walk works on. It is kept, so that a bar allocates nothing.
struct Scratch {
  std::vector<Order> orders;
  /// The resting orders that the path meets, the next one last.
  std::vector<Touch> ahead;
  std::vector<size_t> exits;
  Lots lots;
  Passage other;
};
thread_local Scratch scratch;
} // namespace

void resumePassage(const Bar &bar, const Stance &start, const Terms &terms,
                   Point from, Passage &passage) {
  auto &[orders, ahead, exits, lots, other] = scratch;
  Path path(bar, passage.risesFirst);
  Stance stance = start;
  orders.assign(start.orders.begin(), start.orders.end());
  ahead.clear();
  exits.clear();
  passage.touches.clear();
  passage.gain = 0;
  auto findTouch = [&](size_t index) -> std::optional<Touch> {
    const Order &order = orders[index];
    std::optional<Point> point = stance.isLive(order)
                                     ? path.find(order, stance.position, from)
                                     : std::nullopt;
    return point ? std::optional(Touch{*point, index, order.number})
                 : std::nullopt;
  };
  // Where a resting order fills does not depend on the position.
  for (size_t index = 0; index < orders.size(); ++index)
    if (orders[index].isExit())
      exits.push_back(index);
    else if (std::optional<Touch> touch = findTouch(index))
      ahead.push_back(*touch);
  bool followsEntry = std::ranges::any_of(orders, &Order::isFromEntry);
  if (followsEntry)
    lots = *start.lots;
  std::sort(ahead.rbegin(), ahead.rend(), isEarlier);

  while (true) {
    std::optional<Touch> next;
    for (size_t index : exits)
      if (std::optional<Touch> touch = findTouch(index);
          touch && (!next || isEarlier(*touch, *next)))
        next = touch;
    if (!ahead.empty() && (!next || isEarlier(ahead.back(), *next))) {
      next = ahead.back();
      ahead.pop_back();
    }
    if (!next)
      return;
    from = next->point;
    Order &order = orders[next->index];
    order.isDone = true;
    double before = stance.position;
    Deal deal =
        quoteDeal(terms, stance.funds, before, order, order.getUnits(before),
                  from.price, stance.multiplier);
    next->fills = deal.verdict == Deal::Allowed;
    passage.touches.push_back(*next);
    if (!next->fills)
      continue;
    stance.funds.cash -= deal.cost;
    stance.position += deal.moved;
    passage.gain += deal.moved * (bar.close * stance.multiplier) - deal.cost;
    stance.wasEnteredByResting |=
        order.isResting() && before * stance.position <= 0;
    if (!exits.empty())
      handOverExits(orders, order, before, stance.position);
    if (!followsEntry)
      continue;
    lots.add({order.getUnits(before), deal.price, 0, 0}, stance.position != 0);
    for (size_t index : exits)
      orders[index].anchor(stance.position, lots.getEntryPrice());
  }
}

void passAlone(const Bar &bar, const Stance &stance, const Order &order,
               Passage &passage) {
  passage.risesFirst = stance.position < 0;
  passage.doubt = 0;
  std::optional<Point> point =
      Path(bar, passage.risesFirst)
          .find(order, stance.position, {.price = bar.open});
  BOURSE_ASSERT(point, "either way through a bar reaches a level in its range");
  passage.touches.clear();
  passage.touches.push_back({*point,
                             static_cast<size_t>(&order - stance.orders.data()),
                             order.number, /*fills=*/true});
}

void passThrough(const Bar &bar, const Stance &stance, const Terms &terms,
                 Passage &passage) {
  passage.risesFirst = stance.position < 0;
  passage.doubt = 0;
  resumePassage(bar, stance, terms, {.price = bar.open}, passage);
  if (passage.touches.empty())
    return;
  Passage &other = scratch.other;
  other.risesFirst = !passage.risesFirst;
  resumePassage(bar, stance, terms, {.price = bar.open}, other);
  double doubt = std::fabs(passage.gain - other.gain);
  double size = std::fabs(stance.position);
  for (const Touch &touch : passage.touches)
    size += std::fabs(stance.orders[touch.index].amount);
  if (doubt <= roundingError * size * std::fabs(bar.close) * stance.multiplier)
    return;
  if (other.gain < passage.gain)
    std::swap(passage, other);
  passage.doubt = doubt;
}

} // namespace bourse::rt
