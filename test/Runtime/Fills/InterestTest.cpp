#include "test/Runtime/Fills/Trial.h"

#include <cmath>

using namespace bourse::rt;

static constexpr int64_t days = 3 * Compounding::termTicks + 77;

/// The cash of an account that borrows 50,000 at the first open, and looks at
/// it every so many days.
static double borrow(double rate, int64_t daysBetweenLooks) {
  std::vector<Bar> bars(days, flatBar);
  // No interest is ruinous to one who holds this.
  std::ranges::fill(bars.begin() + 1, bars.end(),
                    Bar{1e300, 1e300, 1e300, 1e300});
  Trial trial(bars, {.leverage = 2, .interest = rate});
  Broker &broker = trial.give(Order::Market, 1500).next().getBroker();
  while (broker.bar < days) {
    broker.advanceTo(std::min(broker.bar + daysBetweenLooks, days));
    broker.settle();
  }
  return -50000 - trial.getTally().interest;
}

static double compoundDaily(double rate) {
  return -50000 * std::pow(1 + rate / 365, days - 1);
}

TEST(Interest, CompoundsAtEachBar) {
  EXPECT_NEAR(borrow(0.05, days) / compoundDaily(0.05), 1, 1e-12);
}

TEST(Interest, DoesNotDependOnWhoLooks) {
  for (int64_t gap : {1, 7, 1023, 1024, 1025})
    EXPECT_EQ(borrow(0.05, gap), borrow(0.05, days)) << gap;
}

TEST(Interest, CompoundsAtARateTooHighForATable) {
  EXPECT_NEAR(borrow(30, days) / compoundDaily(30), 1, 1e-11);
}
