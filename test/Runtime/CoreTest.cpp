#include "test/TestSupport.h"

#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <cmath>
#include <map>
#include <random>

using namespace bourse::rt;

TEST(Heap, FreesWhatIsOutOfReachAndKeepsTheRest) {
  Program program{};
  bourse::rt::Run run(program, noLimit);
  const List *kept = bourseListCreate(&run, 0);
  size_t most = 0;
  for (int i = 0; i < 300000; ++i) {
    Any text = box(run.makeString(std::to_string(i)));
    const List *longer = bourseListAppend(&run, {}, kept, text);
    if (i % 3000 == 0)
      kept = longer;
    most = std::max(most, run.heap.countObjects());
  }
  EXPECT_LT(most, 60000U);
  ASSERT_EQ(kept->size, 100);
  for (int i = 0; i < 100; ++i)
    EXPECT_EQ(asString(kept->elements[i])->view(), std::to_string(3000 * i));
}

TEST(List, AppendingLeavesEarlierListsAlone) {
  Program program{};
  bourse::rt::Run run(program, noLimit);
  const List *stem =
      bourseListAppend(&run, {}, bourseListCreate(&run, 0), box(1.0));
  const List *first = bourseListAppend(&run, {}, stem, box(2.0));
  const List *second = bourseListAppend(&run, {}, stem, box(3.0));
  EXPECT_EQ(stem->size, 1);
  EXPECT_EQ(asNumber(first->elements[1]), 2);
  EXPECT_EQ(asNumber(second->elements[1]), 3);
}

TEST(List, RankingKeepsTiesInOrderAndPutsNanLast) {
  Program program{};
  bourse::rt::Run run(program, noLimit);
  const double odd[] = {NAN, INFINITY, -INFINITY, 0.0, -0.0};
  for (unsigned size = 0; size < 700; size += 1 + size / 16) {
    std::mt19937 random(size);
    const List *keys = bourseListCreate(&run, 0);
    std::multimap<std::pair<bool, double>, double> expected;
    for (unsigned at = 0; at < size; ++at) {
      double key = random() % 4 == 0 ? odd[random() % 5]
                                     : static_cast<double>(random() % size) - 9;
      keys = bourseListAppend(&run, {}, keys, box(key));
      expected.emplace(std::pair(std::isnan(key), std::isnan(key) ? 0 : key),
                       at);
    }
    const List *ranking = bourseListRanking(&run, keys);
    ASSERT_EQ(ranking->size, size);
    for (const Any *position = ranking->begin(); const auto &entry : expected)
      ASSERT_EQ(asNumber(*position++), entry.second) << size;
  }
}

TEST(List, LeadersAreTheHighestWithTiesInOrder) {
  Program program{};
  bourse::rt::Run run(program, noLimit);
  const double odd[] = {NAN, INFINITY, -INFINITY, 0.0, -0.0};
  for (unsigned size = 1; size < 700; size += 1 + size / 32) {
    std::mt19937 random(size);
    std::vector<Any> scores;
    std::multimap<double, double, std::greater<>> expected;
    for (unsigned at = 0; at < size; ++at) {
      double score = random() % 40 == 0 ? odd[random() % 5]
                                        : static_cast<double>(random() % size);
      scores.push_back(box(score));
      if (!std::isnan(score))
        expected.emplace(score, at);
    }
    const List *list = pushAll(run, {}, bourseListCreate(&run, 0), scores);
    for (int64_t count : {1, 7, 20, 150, 1000}) {
      const List *leaders =
          bourseListLeaders(&run, list, static_cast<double>(count));
      ASSERT_EQ(leaders->size, std::min(count, std::ssize(expected)));
      for (auto entry = expected.begin(); Any position : *leaders)
        ASSERT_EQ(asNumber(position), entry++->second) << size << ' ' << count;
    }
  }
}

TEST(List, PushingManyLeavesASharedListAlone) {
  Program program{};
  bourse::rt::Run run(program, noLimit);
  const std::vector<Any> ones(30, box(1.0)), twos(3, box(2.0));
  const List *stem =
      bourseListShare(pushAll(run, {}, bourseListCreate(&run, 0), ones));
  const List *first = pushAll(run, {}, stem, twos);
  const List *second = pushAll(run, {}, stem, ones);
  EXPECT_EQ(stem->size, 30);
  ASSERT_EQ(first->size, 33);
  ASSERT_EQ(second->size, 60);
  EXPECT_EQ(asNumber(first->elements[30]), 2);
  EXPECT_EQ(std::ranges::count(*second, box(1.0)), 60);
}
