#include "bourse/Backtest/Sweep/Shares.h"
#include "bourse/Backtest/Sweep/VisitOrder.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

using namespace bourse::backtest;

TEST(Shares, EachRowIsClaimedOnceWhicheverThreadsAsk) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::vector<uint32_t> rows(random() % 300), claimed;
    std::iota(rows.begin(), rows.end(), 0);
    size_t threads = 1 + random() % 9, working = 1 + random() % threads;
    Shares shares(rows.size(), threads);
    for (Shares::Rows batch;
         (batch = shares.claim(random() % working, 1 + round % 9)).size() > 0;)
      for (size_t place = batch.first; place < batch.end; ++place)
        claimed.push_back(place);
    std::ranges::sort(claimed);
    EXPECT_EQ(claimed, rows);
  }
}

TEST(Shares, CohortsAreOfAboutOneSize) {
  Shares shares(300, 1);
  EXPECT_EQ(shares.claim(0, 256).size(), 150U);
  EXPECT_EQ(shares.claim(0, 256).size(), 150U);
}

TEST(Shares, ThreadsStartFarApart) {
  Shares shares(100, 2);
  EXPECT_EQ(shares.claim(1).first, 50U);
  EXPECT_EQ(shares.claim(0).first, 0U);
}

TEST(VisitOrder, VisitsEachRowOfAShardOnce) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    std::vector<Axis> axes(random() % 4);
    size_t all = 1;
    for (Axis &axis : axes) {
      axis.values.resize(1 + random() % 7);
      all *= axis.values.size();
    }
    size_t first = random() % all, count = 1 + random() % (all - first);
    VisitOrder visits(axes, first, count);
    std::vector<size_t> rows(count), visited(count);
    std::iota(rows.begin(), rows.end(), 0);
    for (size_t place : rows)
      visited[place] = visits.getRow(place);
    std::vector<size_t> places = rows;
    std::ranges::shuffle(places, random);
    for (size_t place : places)
      EXPECT_EQ(visits.getRow(place), visited[place]);
    std::ranges::sort(visited);
    EXPECT_EQ(visited, rows);
  }
}
