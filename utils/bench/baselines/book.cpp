// A matching engine with a flat array of levels and a queue of orders at each.
// usage: book ORDERS LAPS

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace {
class Engine {
public:
  void buy(int price) {
    if (price < bestAsk) {
      rest(price);
      bestBid = std::max(bestBid, price);
      return;
    }
    take(bestAsk);
    while (bestAsk < levelCount && levels[bestAsk].head == none)
      ++bestAsk;
  }

  void sell(int price) {
    if (price > bestBid) {
      rest(price);
      bestAsk = std::min(bestAsk, price);
      return;
    }
    take(bestBid);
    while (bestBid >= 0 && levels[bestBid].head == none)
      --bestBid;
  }

  void print() const {
    std::printf("LAST A %d\n", last);
    for (int price = 0; price < levelCount; ++price)
      if (levels[price].count > 0)
        std::printf("%s %ld A LIMIT %d\n", price <= bestBid ? "BUY" : "SELL",
                    levels[price].count, price);
  }

private:
  static constexpr int levelCount = 512;
  static constexpr int none = -1;

  struct Level {
    int head = none, tail = none;
    long count = 0;
  };

  void rest(int price) {
    int order = unused;
    if (order == none) {
      order = static_cast<int>(successors.size());
      successors.push_back(none);
    } else {
      unused = successors[order];
      successors[order] = none;
    }
    Level &level = levels[price];
    (level.head == none ? level.head : successors[level.tail]) = order;
    level.tail = order;
    ++level.count;
  }

  void take(int price) {
    Level &level = levels[price];
    int order = level.head;
    level.head = successors[order];
    --level.count;
    successors[order] = unused;
    unused = order;
    last = price;
  }

  Level levels[levelCount];
  /// The pool of orders, each a link in its level's queue or in the free list.
  std::vector<int> successors;
  int unused = none, bestBid = -1, bestAsk = levelCount, last = 0;
};
} // namespace

int main(int argc, char **argv) {
  std::FILE *file = argc == 3 ? std::fopen(argv[1], "r") : nullptr;
  if (!file)
    return 2;
  // A sale is a negative price.
  std::vector<int> orders;
  char side[8];
  for (int price; std::fscanf(file, "%7s 1 A LIMIT %d", side, &price) == 2;)
    orders.push_back(side[0] == 'B' ? price : -price);
  Engine engine;
  for (long lap = std::atol(argv[2]); lap > 0; --lap)
    for (int order : orders)
      order > 0 ? engine.buy(order) : engine.sell(-order);
  engine.print();
}
