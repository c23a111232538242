#include "runtime/economy/Memory.h"
#include "runtime/economy/PriceModel.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

using namespace bourse::rt;

static constexpr int samples = 2000;

/// Sorted logarithms of the price over the starting one, after `calls` waits.
static std::vector<double> draw(PriceModel start, double ticks, int calls,
                                uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<double> changes;
  for (int i = 0; i < samples; ++i) {
    PriceModel model = start;
    for (int call = 0; call < calls; ++call)
      model.advance(ticks, random);
    changes.push_back(std::log(model.price / start.price));
  }
  std::ranges::sort(changes);
  return changes;
}

/// The Kolmogorov-Smirnov distance between two sorted samples.
static double getDistance(const std::vector<double> &a,
                          const std::vector<double> &b) {
  double distance = 0;
  for (double value : a)
    distance = std::max(
        distance, std::fabs((std::ranges::upper_bound(a, value) - a.begin()) -
                            (std::ranges::upper_bound(b, value) - b.begin())));
  return distance / samples;
}

TEST(PriceModel, OneStepHasTheStatedMeanAndSpread) {
  double sum = 0, squares = 0;
  double mean = (0.5 - 0.03 * 0.03 / 2) * 0.008,
         spread = 0.03 * std::sqrt(0.008);
  for (double change : draw({100, 0.5}, 1, 1, 1)) {
    sum += change;
    squares += std::pow(change - mean, 2);
  }
  EXPECT_NEAR(sum / samples, mean, 4 * spread / std::sqrt(samples));
  EXPECT_NEAR(std::sqrt(squares / samples), spread, 0.06 * spread);
}

TEST(PriceModel, ALongWaitIsDistributedLikeSingleTicks) {
  // Equal distributions lie further apart than this once in a thousand tries.
  const double limit = 1.95 * std::sqrt(2.0 / samples);
  for (PriceModel start : {PriceModel{100, 0}, PriceModel{100, 3},
                           PriceModel{1.03, 0}, PriceModel{990000, 0}})
    EXPECT_LT(getDistance(draw(start, 1000, 1, 2), draw(start, 1, 1000, 3)),
              limit)
        << start.price;
  EXPECT_GT(getDistance(draw({}, 500, 1, 2), draw({}, 1, 1000, 3)), limit);
}

TEST(PriceModel, TrendsAndPricesStayInBounds) {
  std::mt19937_64 random(4);
  PriceModel model;
  model.trade(3, random);
  EXPECT_DOUBLE_EQ(model.trend, 0.03 * 0.9);
  model.trade(-1e9, random);
  EXPECT_DOUBLE_EQ(model.trend, -9);
  for (double ticks : {1.0, 1e6, 1e18, 1e300}) {
    model.advance(ticks, random);
    EXPECT_TRUE(model.price >= 1 && model.price <= 1e6) << ticks;
  }
}

TEST(Memory, AgreesWithAMap) {
  std::mt19937 random(5);
  Memory memory;
  std::map<double, double> model;
  for (int step = 0; step < 50000; ++step) {
    double position = static_cast<double>(random() % (1U << random() % 18)) *
                      (step % 9 ? 1 : -1e9);
    ASSERT_EQ(memory.read(position), model[position]);
    memory.write(position, model[position] = step);
  }
  EXPECT_TRUE(memory.findDense(5000));
}
