#include "bourse/Backtest/Sweep/Shares.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

using bourse::backtest::Shares;

TEST(Shares, EachRowIsClaimedOnceWhicheverThreadsAsk) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::vector<uint32_t> rows(random() % 300), claimed;
    std::iota(rows.begin(), rows.end(), 0);
    size_t threads = 1 + random() % 9, working = 1 + random() % threads;
    Shares shares(rows, threads);
    for (Shares::Rows batch;
         !(batch = shares.claim(random() % working)).empty();)
      claimed.insert(claimed.end(), batch.begin(), batch.end());
    std::ranges::sort(claimed);
    EXPECT_EQ(claimed, rows);
  }
}

TEST(Shares, ThreadsStartFarApart) {
  std::vector<uint32_t> rows(100);
  std::iota(rows.begin(), rows.end(), 0);
  Shares shares(rows, 2);
  EXPECT_EQ(shares.claim(1).front(), 50U);
  EXPECT_EQ(shares.claim(0).front(), 0U);
}
