#include "runtime/book/Book.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

Book::Book(std::string_view name, std::vector<std::string_view> prices,
           bool isObserved)
    : name(name), marketBuy(firstPrice + static_cast<int32_t>(prices.size())),
      bestAsk(marketBuy + 1), counts(bestAsk + 1, isObserved ? large : 0),
      occupied(bestAsk + 1), prices(std::move(prices)), isObserved(isObserved) {
  occupied.insert(bestBid);
  occupied.insert(bestAsk);
  counts[marketSell] = counts[marketBuy] = large;
}

mpz_class Book::getCount(int32_t level) const {
  if (counts[level] != large)
    return counts[level];
  auto found = largeCounts.find(level);
  return found == largeCounts.end() ? 0 : found->second;
}

void Book::setCount(int32_t level, const mpz_class &count) {
  if (count.fits_slong_p() && !isObserved && level != marketSell &&
      level != marketBuy) {
    counts[level] = count.get_si();
    largeCounts.erase(level);
  } else {
    counts[level] = large;
    largeCounts[level] = count;
  }
}

void Book::vacateOpposite(Side side) {
  int32_t &best = getOpposite(side);
  occupied.erase(best);
  best = static_cast<int32_t>(side == Side::Buy ? occupied.findNext(best)
                                                : occupied.findPrevious(best));
}

bool Book::place(Side side, int32_t rank, int64_t quantity) {
  int32_t level = getLevel(side, rank);
  while (quantity > 0 && crosses(side, level) &&
         counts[getOpposite(side)] != large) {
    last = getOpposite(side);
    int64_t traded = std::min(quantity, counts[last]);
    quantity -= traded;
    if ((counts[last] -= traded) == 0)
      vacateOpposite(side);
  }
  if (quantity == 0)
    return true;
  if (crosses(side, level) || counts[level] == large ||
      counts[level] > INT64_MAX - quantity)
    return place(side, rank, mpz_class(quantity));
  counts[level] += quantity;
  occupied.insert(level);
  noteRested(side, level);
  return true;
}

bool Book::place(Side side, int32_t rank, mpz_class quantity,
                 const TradeObserver &observer) {
  int32_t level = getLevel(side, rank);
  while (quantity > 0 && crosses(side, level)) {
    int32_t resting = getOpposite(side);
    bool halts = resting == marketSell || resting == marketBuy;
    mpz_class count = getCount(resting);
    mpz_class traded = halts ? mpz_class(1) : std::min(quantity, count);
    setCount(resting, count - traded);
    if (count == traded)
      vacateOpposite(side);
    if (halts)
      return false;
    quantity -= traded;
    last = resting;
    if (observer)
      observer(traded);
  }
  if (quantity > 0) {
    setCount(level, getCount(level) + quantity);
    occupied.insert(level);
    noteRested(side, level);
  }
  return true;
}

std::string Book::format() const {
  std::string text = concat("LAST ", name, ' ', getLastPrice(), '\n');
  auto add = [&](int32_t level) {
    mpz_class count = getCount(level);
    if (count == 0)
      return;
    bool isMarket = level == marketSell || level == marketBuy;
    text += concat(
        level <= bestBid ? "BUY " : "SELL ", count.get_str(), ' ', name,
        isMarket ? " MARKET" : concat(" LIMIT ", prices[level - firstPrice]),
        '\n');
  };
  // With a market order resting on one side, the other side is empty.
  for (int32_t level = firstPrice; level <= marketBuy; ++level)
    add(level);
  add(marketSell);
  return text;
}

} // namespace bourse::rt
