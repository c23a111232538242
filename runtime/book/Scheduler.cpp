#include "runtime/book/Scheduler.h"

namespace bourse::rt {

void Scheduler::reset(const std::vector<Condition> &conditions) {
  std::ranges::fill(watches, Watch());
  active = BitTree(std::ssize(conditions));
  activeCount = 0;
  partialCounts.assign(schedule == Schedule::Random ? conditions.size() + 1 : 0,
                       0);
  for (int32_t block = 0; block < std::ssize(conditions); ++block) {
    const Condition &condition = conditions[block];
    watches[condition.book].thresholds.emplace_back(condition.rank, block);
    if (condition.direction == Direction::Below)
      toggle(block);
  }
  for (int32_t book = 0; book < std::ssize(watches); ++book) {
    std::ranges::sort(watches[book].thresholds);
    move(book, 0);
  }
}

void Scheduler::toggle(int32_t block) {
  int change = active.contains(block) ? -1 : 1;
  if (change > 0)
    active.insert(block);
  else
    active.erase(block);
  activeCount += change;
  for (size_t node = block + 1; node < partialCounts.size();
       node += node & -node)
    partialCounts[node] += change;
}

int64_t Scheduler::draw() {
  int32_t skipped = std::uniform_int_distribution(0, activeCount - 1)(random);
  size_t block = 0;
  for (size_t span = std::bit_floor(partialCounts.size()); span > 0; span /= 2)
    if (block + span < partialCounts.size() &&
        partialCounts[block + span] <= skipped)
      skipped -= partialCounts[block += span];
  return static_cast<int64_t>(block);
}

void Scheduler::move(int32_t book, int32_t rank) {
  auto &[from, to, passed, thresholds] = watches[book];
  while (passed < thresholds.size() && thresholds[passed].first <= rank)
    toggle(thresholds[passed++].second);
  while (passed > 0 && thresholds[passed - 1].first > rank)
    toggle(thresholds[--passed].second);
  from = passed > 0 ? thresholds[passed - 1].first : 0;
  to = passed < thresholds.size() ? thresholds[passed].first : INT32_MAX;
}

int64_t Scheduler::choose() {
  if (activeCount == 0)
    return BitTree::none;
  if (schedule == Schedule::Random)
    return draw();
  previous = schedule == Schedule::RoundRobin ? active.findNext(previous + 1)
                                              : BitTree::none;
  if (previous == BitTree::none)
    previous = active.findNext(0);
  return previous;
}

} // namespace bourse::rt
