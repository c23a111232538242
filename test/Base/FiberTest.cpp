#include "bourse/Base/Fiber.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <list>

using namespace bourse::base;

/// Suspends at each depth, with frames that must come back as they were.
static int sumDown(Fiber &fiber, int depth, int step) {
  volatile int own = depth * step;
  fiber.suspend();
  return depth == 0 ? 0 : sumDown(fiber, depth - 1, step) + own;
}

TEST(Fiber, ManyKeepTheirFramesOnOneStack) {
  FiberStack stack;
  ASSERT_TRUE(stack.exists());
  std::list<Fiber> fibers;
  std::vector<Fiber *> running(20);
  std::vector<int> sums(running.size());
  for (int index = 0; index < std::ssize(sums); ++index)
    running[index] = &fibers.emplace_back(stack, [&, index] {
      sums[index] =
          sumDown(*std::next(fibers.begin(), index), 10 + index, index);
    });
  while (!running.empty())
    std::erase_if(running, [](Fiber *fiber) { return !fiber->resume(); });
  for (int index = 0; index < std::ssize(sums); ++index)
    EXPECT_EQ(sums[index], index * (10 + index) * (11 + index) / 2);
}

TEST(Fiber, ShowsItsWordsAndPassesOnWhatItThrows) {
  FiberStack stack;
  char *ownTop = getStack().top;
  Fiber fiber(stack, [&] {
    EXPECT_NE(getStack().top, ownTop);
    EXPECT_FALSE(isStackLow());
    volatile uint64_t word = 0xABCDEF12345;
    fiber.suspend();
    throw std::out_of_range(std::to_string(word));
  });
  ASSERT_TRUE(fiber.resume());
  EXPECT_GE(std::ranges::count(fiber.getWords(), 0xABCDEF12345), 1);
  EXPECT_THROW(fiber.resume(), std::out_of_range);
  EXPECT_EQ(getStack().top, ownTop);
}
