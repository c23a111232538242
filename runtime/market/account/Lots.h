// The purchases, or the short sales, that make up one position.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_LOTS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_LOTS_H

#include "bourse/Base/CompensatedSum.h"
#include "bourse/Base/Numbers.h"

#include <span>
#include <vector>

namespace bourse::rt {

/// The part of a position that one fill opened.
struct Lot {
  /// It sets nothing, so that room for many is made at no cost.
  Lot() {} // NOLINT(modernize-use-equals-default)
  Lot(double units, double price, double unitCost, int64_t bar)
      : units(units), price(price), unitCost(unitCost), bar(bar) {}

  double units;
  double price;
  /// The price with the commission and the dividends since worked in.
  double unitCost;
  int64_t bar;
};

inline double getUnitCost(double units, double price, double commission,
                          double multiplier) {
  if (commission == 0) [[likely]]
    return price;
  return price + commission / (units * multiplier);
}

class Lots {
public:
  void clear() {
    lots.clear();
    oldest = 0;
    keepsSums = false;
  }

  /// Sets a fill against the lots, first in, first out. Gives its profit before
  /// any multiplier, or NaN if it closes none.
  [[gnu::always_inline]] double add(Lot fresh, bool staysOpen) {
    if (staysOpen && (lots.empty() || lots.back().units * fresh.units > 0)) {
      lots.emplace_back() = fresh;
      if (keepsSums)
        addToSums(fresh.units, fresh.price);
      return base::notANumber;
    }
    // Most positions are opened by one fill and closed by the next.
    if (lots.size() != 1 || staysOpen || lots.front().units != -fresh.units)
      return match(fresh.units, fresh.price, fresh.unitCost, fresh.bar,
                   staysOpen);
    double profit = 0 - fresh.units * (fresh.unitCost - lots.front().unitCost);
    clear();
    return profit;
  }

  void prefetch() const { __builtin_prefetch(lots.data() + oldest); }

  /// Whether `addAhead` and `tryToReduce` may stand in for `add`, as long as
  /// the position keeps its side.
  bool mayAddAhead(double position) const {
    return !keepsSums && !lots.empty() && lots.back().units * position > 0;
  }
  /// Makes room for lots of that side, even before fills of earlier bars have
  /// reduced the position.
  std::span<Lot> addAhead(size_t count) {
    lots.resize(lots.size() + count);
    return std::span(lots).last(count);
  }
  void takeBack(size_t count) { lots.resize(lots.size() - count); }
  /// Sets such a fill against the lots, and finds its profit. Gives false, and
  /// does nothing, unless it leaves some of those from earlier bars.
  [[gnu::always_inline]] bool tryToReduce(Lot fill, double &profit) {
    double left = fill.units, sum = 0;
    Lot *lot = &lots[oldest], *last = &lots.back();
    for (; std::fabs(lot->units) <= std::fabs(left); ++lot) {
      if (lot == last)
        return false;
      sum += lot->units * (fill.unitCost - lot->unitCost);
      left += lot->units;
    }
    if (lot->bar >= fill.bar)
      return false;
    oldest = lot - lots.data();
    lot->units += left;
    profit = sum - left * (fill.unitCost - lot->unitCost);
    return true;
  }

  /// Frees the closed lots once they are most, but for the first, which has the
  /// entry's bar.
  void dropClosed() {
    if (2 * oldest <= lots.size())
      return;
    lots.erase(lots.begin() + 1, lots.begin() + static_cast<ptrdiff_t>(oldest));
    oldest = 1;
  }

  /// Makes them add up to `position`, with their prices and bars as they are.
  void scaleTo(double position);

  /// Counts a dividend for each unit into the profit.
  void creditDividend(double amount) {
    for (Lot &lot : std::span(lots).subspan(oldest))
      lot.unitCost -= amount;
  }

  /// The mean fill price, or NaN without a position.
  double getEntryPrice() const {
    if (!keepsSums && oldest + 1 < lots.size())
      startSums();
    return peekEntryPrice();
  }
  /// The same, but NaN also if that has yet to start the sums, which then round
  /// alike however often anybody peeks.
  double peekEntryPrice() const {
    return oldest + 1 == lots.size() ? lots.back().price
           : keepsSums               ? outlay / units
                                     : base::notANumber;
  }
  /// The tick at which the position was opened or turned round.
  int64_t getEntryBar() const { return lots.empty() ? 0 : lots.front().bar; }
  /// Oldest first.
  std::span<const Lot> getOpen() const {
    return std::span(lots).subspan(oldest);
  }

private:
  /// It takes the fill field by field, which keeps that in registers.
  double match(double whole, double price, double unitCost, int64_t bar,
               bool staysOpen);
  void startSums() const;
  void addToSums(double count, double price) const {
    units.add(count);
    outlay.addProduct(count, price);
  }

  /// Those from `oldest` on are open.
  std::vector<Lot> lots;
  size_t oldest = 0;
  /// The sums of the open lots' units, and of those times their prices; kept
  /// from the first time that the mean of several is asked for.
  mutable bool keepsSums = false;
  mutable base::CompensatedSum units, outlay;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_LOTS_H
