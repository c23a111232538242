#include "runtime/book/Book.h"
#include "runtime/book/Scheduler.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

using namespace bourse::rt;

namespace {
/// Markont's rules as they are written, one order at a time.
class NaiveBook {
public:
  bool place(Side side, int price) {
    std::multiset<int> &others = side == Side::Buy ? sells : buys;
    if (others.contains(marketRank)) {
      others.erase(others.find(marketRank));
      return false;
    }
    if (!others.empty()) {
      auto best = side == Side::Buy ? others.begin() : std::prev(others.end());
      if (price == marketRank ||
          (side == Side::Buy ? price >= *best : price <= *best)) {
        last = *best;
        others.erase(best);
        return true;
      }
    }
    (side == Side::Buy ? buys : sells).insert(price);
    return true;
  }

  /// Each order stands for `unit` of the real book's, of which a halt took one.
  std::string format(const mpz_class &unit, std::optional<Side> halter) const {
    std::string text = "LAST A " + std::to_string(last) + "\n";
    for (Side side : {Side::Buy, Side::Sell}) {
      std::map<unsigned, mpz_class> counts;
      for (int price : side == Side::Buy ? buys : sells)
        counts[price] += unit;
      if (halter && halter != side && unit > 1)
        counts[marketRank] += unit - 1;
      for (const auto &[price, count] : counts)
        text += (side == Side::Buy ? "BUY " : "SELL ") + count.get_str() +
                (static_cast<int>(price) == marketRank
                     ? " A MARKET\n"
                     : " A LIMIT " + std::to_string(price) + "\n");
    }
    return text;
  }

private:
  std::multiset<int> buys, sells;
  int last = 0;
};
} // namespace

// Scaling every quantity scales every count, so the model checks overflow too.
TEST(Book, AgreesWithAnOrderByOrderModel) {
  std::vector<std::string> prices;
  while (prices.size() < 5000)
    prices.push_back(std::to_string(prices.size()));
  std::mt19937 random(3);
  int halts = 0;
  for (int round = 0; round < 600; ++round) {
    const mpz_class units[] = {1, mpz_class(1) << 61,
                               mpz_class("1000000000000000000000000000000")};
    const mpz_class &unit = units[round % 3];
    int levels = std::array{4, 150, 5000}[round / 3 % 3];
    Book book("A", {prices.begin(), prices.begin() + levels},
              /*isObserved=*/round % 10 == 0);
    NaiveBook model;
    std::optional<Side> halter;
    for (int step = 0; step < 80 && !halter; ++step) {
      Side side = random() % 2 ? Side::Buy : Side::Sell;
      int rank =
          random() % 15 ? static_cast<int>(random() % levels) : marketRank;
      int copies = 1 + static_cast<int>(random() % 5);
      mpz_class quantity = copies * unit;
      bool goesOn = quantity.fits_slong_p()
                        ? book.tryPlace(side, rank, quantity.get_si()) ||
                              book.place(side, rank, quantity.get_si())
                        : book.place(side, rank, quantity);
      while (copies-- > 0 && !halter)
        if (!model.place(side, rank))
          halter = side;
      ASSERT_EQ(goesOn, !halter);
      if (halter || step % 20 == 19)
        ASSERT_EQ(book.format(), model.format(unit, halter))
            << "round " << round;
    }
    halts += halter.has_value();
  }
  EXPECT_GT(halts, 50);
  EXPECT_LT(halts, 550);
}

TEST(BitTree, FindsWhatASetDoes) {
  std::mt19937 random(4);
  for (int size : {1, 63, 64, 65, 4096, 300000}) {
    BitTree tree(size);
    std::set<int64_t> members;
    for (int step = 0; step < 3000; ++step) {
      int64_t at = static_cast<int64_t>(random() % size);
      auto next = members.lower_bound(at), after = members.upper_bound(at);
      ASSERT_EQ(tree.findNext(at),
                next == members.end() ? BitTree::none : *next);
      ASSERT_EQ(tree.findPrevious(at),
                after == members.begin() ? BitTree::none : *--after);
      if (next != members.end() && random() % 3) {
        tree.erase(*next);
        members.erase(next);
      } else if (members.insert(at); !tree.tryInsert(at)) {
        tree.insert(at);
      }
    }
  }
}

static std::map<int64_t, int> countChoices(Schedule schedule) {
  Scheduler scheduler(schedule, 5);
  scheduler.addBook();
  scheduler.reset({{0, Direction::Below, 1},
                   {0, Direction::Above, 1},
                   {0, Direction::Below, 3},
                   {0, Direction::Above, 3},
                   {0, Direction::Above, 2}});
  scheduler.update(0, 2);
  std::map<int64_t, int> counts;
  for (int i = 0; i < 3000; ++i)
    ++counts[scheduler.choose()];
  return counts;
}

TEST(Scheduler, DrawsDoNotDependOnTheOrderOfUpdates) {
  auto drawAfter = [](std::array<int32_t, 2> books) {
    Scheduler scheduler(Schedule::Random, 7);
    scheduler.addBook();
    scheduler.addBook();
    scheduler.reset({{0, Direction::Above, 1}, {1, Direction::Above, 1}});
    for (int32_t book : books)
      scheduler.update(book, 1);
    return scheduler.choose();
  };
  EXPECT_EQ(drawAfter({0, 1}), drawAfter({1, 0}));
}

TEST(Scheduler, ChoosesAmongTheActiveBlocks) {
  using Counts = std::map<int64_t, int>;
  EXPECT_EQ(countChoices(Schedule::First), (Counts{{1, 3000}}));
  EXPECT_EQ(countChoices(Schedule::RoundRobin),
            (Counts{{1, 1000}, {2, 1000}, {4, 1000}}));
  Counts drawn = countChoices(Schedule::Random);
  EXPECT_EQ(drawn.size(), 3U);
  for (int block : {1, 2, 4})
    EXPECT_NEAR(drawn[block], 1000, 100);
}
