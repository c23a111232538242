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

void Book::change(Side side, int32_t level, const mpz_class &count) {
  int sign = side == Side::Buy ? 1 : -1;
  if (journal)
    journal->push_back({level, sign * getCount(level), sign * count});
  setCount(level, count);
}

void Book::setObserved(bool observes) {
  isObserved = observes;
  for (int32_t level = marketSell; level <= marketBuy; ++level)
    if (mpz_class count = getCount(level); count == 0 && observes)
      counts[level] = large;
    else
      setCount(level, count);
}

std::optional<int32_t> Book::findRank(std::string_view price) const {
  auto found = std::ranges::find(prices, price);
  return found == prices.end()
             ? std::nullopt
             : std::optional(static_cast<int32_t>(found - prices.begin()));
}

mpz_class Book::countBids() const {
  mpz_class sum;
  for (int32_t level = firstPrice; level <= bestBid; ++level)
    sum += getCount(level);
  return sum;
}

void Book::save(std::string &state) {
  state += concat(last);
  for (int64_t level = 0; (level = occupied.findNext(level + 1)) <= marketBuy;)
    state += concat(' ', level, level <= bestBid ? " b " : " s ",
                    getCount(static_cast<int32_t>(level)).get_str());
  state += ';';
}

void Book::restore(std::string_view &state) {
  for (int64_t level; (level = occupied.findNext(1)) <= marketBuy;
       occupied.erase(level))
    setCount(static_cast<int32_t>(level), 0);
  bestBid = 0;
  bestAsk = marketBuy + 1;
  size_t end = state.find(';');
  std::vector<std::string_view> words = split(state.substr(0, end), ' ');
  state.remove_prefix(end + 1);
  last = std::stoi(std::string(words.front()));
  for (size_t at = 1; at < words.size(); at += 3) {
    int32_t level = std::stoi(std::string(words[at]));
    setCount(level, mpz_class(std::string(words[at + 2])));
    occupied.insert(level);
    noteRested(words[at + 1] == "b" ? Side::Buy : Side::Sell, level);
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
    change(side == Side::Buy ? Side::Sell : Side::Buy, resting, count - traded);
    if (count == traded)
      vacateOpposite(side);
    if (halts)
      return false;
    quantity -= traded;
    if (journal && last != resting)
      journal->push_back({lastPriceLevel, last, resting});
    last = resting;
    if (observer)
      observer(traded);
  }
  if (quantity > 0) {
    change(side, level, getCount(level) + quantity);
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
