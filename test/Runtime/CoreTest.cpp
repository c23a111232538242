#include "test/TestSupport.h"

#include "runtime/core/List.h"
#include "runtime/core/Run.h"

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
