// One symbol's order book: a count of orders for each price.
#ifndef BOURSE_RUNTIME_BOOK_BOOK_H
#define BOURSE_RUNTIME_BOOK_BOOK_H

#include "runtime/Abi.h"
#include "runtime/book/BitTree.h"

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <unordered_map>

namespace bourse::rt {

/// The book is never crossed, so bids and asks share one ladder of levels:
///
///     0 no bid | 1 market sell | 2... prices | market buy | no ask
///
/// Market orders thus rank as the best of their side, and the two ends are
/// always occupied, so that a search always finds something.
class Book {
public:
  using TradeObserver = std::function<void(const mpz_class &quantity)>;

  /// A level's count before and after, above zero for bids and below it for
  /// asks.
  struct Change {
    int32_t level;
    mpz_class before, after;
  };
  /// The level under which a change of the last price is noted.
  static constexpr int32_t lastPriceLevel = 0;

  /// `prices` rise from "0".
  Book(std::string_view name, std::vector<std::string_view> prices,
       bool isObserved = false);

  /// While a book is observed, no order takes the fast path.
  void setObserved(bool observes);
  /// Changes the count of a level that is occupied, and stays so.
  void resize(int32_t level, const mpz_class &count) {
    setCount(level, abs(count));
  }
  mpz_class countBids() const;
  std::optional<int32_t> findRank(std::string_view price) const;

  /// Appends the last price and the resting orders, briefly.
  void save(std::string &state);
  /// Takes those off the front of `state`, in place of its own.
  void restore(std::string_view &state);

  /// Places an order if that takes only a few instructions on machine integers.
  bool tryPlace(Side side, int32_t rank, int64_t quantity) {
    int32_t level = getLevel(side, rank);
    return crosses(side, level) ? tryTake(side, quantity)
                                : tryRest(side, level, quantity);
  }

  /// Places an order, at a price's rank or at `marketRank`. Returns false if it
  /// crossed a resting market order, which halts the program.
  bool place(Side side, int32_t rank, int64_t quantity);
  bool place(Side side, int32_t rank, mpz_class quantity,
             const TradeObserver &observer = {});

  int32_t getLastRank() const { return last - firstPrice; }
  std::string_view getLastPrice() const { return prices[getLastRank()]; }

  /// The last price and the resting orders, a line each.
  std::string format() const;

  std::string_view name;
  /// If set, an observed book lists its changes there.
  std::vector<Change> *journal = nullptr;

private:
  static constexpr int32_t marketSell = 1;
  static constexpr int32_t firstPrice = 2;
  /// In `counts`, marks a count that is kept in `largeCounts`. Adding any
  /// quantity leaves it negative, so one sign test guards the fast paths.
  static constexpr int64_t large = INT64_MIN;

  int32_t getLevel(Side side, int32_t rank) const {
    if (rank != marketRank)
      return rank + firstPrice;
    return side == Side::Buy ? marketBuy : marketSell;
  }
  bool crosses(Side side, int32_t level) const {
    return side == Side::Buy ? level >= bestAsk : level <= bestBid;
  }
  int32_t &getOpposite(Side side) {
    return side == Side::Buy ? bestAsk : bestBid;
  }

  bool tryRest(Side side, int32_t level, int64_t quantity) {
    int64_t &count = counts[level];
    auto sum = static_cast<int64_t>(static_cast<uint64_t>(count) + quantity);
    // A level that has orders is marked already, and cannot be a new best.
    if (count <= 0 || sum < 0) {
      if (sum < 0 || !occupied.tryInsert(level)) [[unlikely]]
        return false;
      noteRested(side, level);
    }
    count = sum;
    return true;
  }

  bool tryTake(Side side, int64_t quantity) {
    int32_t &best = getOpposite(side);
    int32_t level = best;
    int64_t count = counts[level];
    if (count <= quantity) {
      int64_t next = count == quantity
                         ? occupied.findNeighbour(level, side == Side::Buy)
                         : BitTree::none;
      if (next == BitTree::none) [[unlikely]]
        return false;
      occupied.erase(level);
      best = static_cast<int32_t>(next);
    }
    counts[level] = count - quantity;
    last = level;
    return true;
  }

  void noteRested(Side side, int32_t level) {
    if (side == Side::Buy)
      bestBid = std::max(bestBid, level);
    else
      bestAsk = std::min(bestAsk, level);
  }
  void vacateOpposite(Side side);
  void change(Side side, int32_t level, const mpz_class &count);
  mpz_class getCount(int32_t level) const;
  void setCount(int32_t level, const mpz_class &count);

  int32_t marketBuy;
  int32_t bestBid = 0;
  int32_t bestAsk;
  int32_t last = firstPrice;
  std::vector<int64_t> counts;
  BitTree occupied;
  std::unordered_map<int32_t, mpz_class> largeCounts;
  std::vector<std::string_view> prices;
  bool isObserved;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_BOOK_H
