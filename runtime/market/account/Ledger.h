// The record of what happened to a run's account.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H

#include "bourse/Base/CompensatedSum.h"
#include "runtime/market/account/Order.h"

#include <span>
#include <vector>

namespace bourse::rt {

/// A change of a position, of the cash, or of both.
struct Posting {
  enum Kind : uint8_t {
    // These are fills.
    Ordered,
    Ruin,
    // These end a position too; the second between the folds of a walk-forward
    // test.
    Delisting,
    Handover,
    // These move cash only.
    Interest,
    Dividend,
    Deposit
  };

  bool isFill() const { return kind <= Ruin; }
  bool movesPosition() const { return kind <= Handover; }

  int64_t bar;
  Kind kind;
  /// What kind of order filled, if one did.
  Order::Kind order = Order::Market;
  int32_t symbol = -1;
  /// Negative for a sale. Where only cash moves, the amount received.
  double units = 0;
  double price = 0;
  double commission = 0;
  double positionAfter = 0;
  double cashAfter = 0;
  /// If it closes a trade, the gain with dividends and commissions; else NaN.
  double profit = notANumber;
};

/// The part of a position that one fill opened.
struct Lot {
  double units;
  double price;
  /// The price with the commission and the dividends since worked in.
  double unitCost;
  int64_t bar;
};

/// What a run counts, beside its postings.
struct Tally {
  Tally &operator+=(const Tally &other) {
    fills += other.fills;
    rejectedOrders += other.rejectedOrders;
    cutTargets += other.cutTargets;
    doubtfulBars += other.doubtfulBars;
    doubtfulCost += other.doubtfulCost;
    return *this;
  }

  int64_t fills = 0, rejectedOrders = 0, cutTargets = 0;
  /// The bars in which it mattered whether the high or the low came first, and
  /// by how much.
  int64_t doubtfulBars = 0;
  double doubtfulCost = 0;
};

class Ledger {
public:
  void reset(size_t symbols);

  /// Works out the posting's profit, first in, first out, and keeps it.
  [[gnu::always_inline]] void record(Posting posting) {
    if (posting.movesPosition()) {
      tally.fills += posting.isFill();
      Lots &own = open[posting.symbol];
      double unitCost = posting.price + posting.commission / posting.units;
      // Most positions are opened by one fill and closed by the next.
      if (own.lots.empty() && posting.positionAfter != 0) {
        own.lots.emplace_back() = {posting.units, posting.price, unitCost,
                                   posting.bar};
      } else if (own.lots.size() == 1 && posting.positionAfter == 0 &&
                 own.lots.front().units == -posting.units) {
        posting.profit =
            0 - posting.units * (unitCost - own.lots.front().unitCost);
        own.lots.clear();
      } else {
        posting.profit = matchLots(
            own, {posting.units, posting.price, unitCost, posting.bar},
            posting.positionAfter != 0);
      }
    }
    // Unlike `push_back`, this lets the posting stay in registers.
    postings.emplace_back() = posting;
  }

  /// Counts a dividend for each unit into the profit of the open lots.
  void creditDividend(int32_t symbol, double amount);

  /// The mean fill price of the open lots.
  double getEntryPrice(int32_t symbol) const {
    const Lots &own = open[symbol];
    return own.oldest + 1 == own.lots.size() ? own.lots.back().price
                                             : own.outlay / own.units;
  }
  /// The tick at which the position was opened or turned round.
  int64_t getEntryBar(int32_t symbol) const {
    return open[symbol].lots.empty() ? 0 : open[symbol].lots.front().bar;
  }

  /// Oldest first.
  std::span<const Lot> getOpenLots(int32_t symbol) const {
    return std::span(open[symbol].lots).subspan(open[symbol].oldest);
  }

  std::vector<Posting> postings;
  Tally tally;
  bool isRuined = false;

private:
  /// The open lots of one symbol are those from `oldest` on.
  struct Lots {
    std::vector<Lot> lots;
    size_t oldest = 0;
    /// The sums of the open lots' units, and of those times their prices; kept
    /// only for several lots.
    CompensatedSum units, outlay;
  };

  /// Sets a fill against the open lots, and gives its profit.
  static double matchLots(Lots &own, Lot fresh, bool staysOpen);

  std::vector<Lots> open;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H
