#include "runtime/book/Scheduler.h"

namespace bourse::rt {

static constexpr int32_t inactive = -1;

void Scheduler::reset(const std::vector<Condition> &conditions) {
  std::ranges::fill(watches, Watch());
  active = BitTree(std::ssize(conditions));
  activeList.clear();
  places.assign(conditions.size(), inactive);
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
  if (places[block] == inactive) {
    active.insert(block);
    places[block] = static_cast<int32_t>(activeList.size());
    activeList.push_back(block);
    return;
  }
  active.erase(block);
  activeList[places[block]] = activeList.back();
  places[activeList.back()] = places[block];
  activeList.pop_back();
  places[block] = inactive;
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
  if (activeList.empty())
    return BitTree::none;
  if (schedule == Schedule::Random)
    return activeList[std::uniform_int_distribution<size_t>(
        0, activeList.size() - 1)(random)];
  previous = schedule == Schedule::RoundRobin ? active.findNext(previous + 1)
                                              : BitTree::none;
  if (previous == BitTree::none)
    previous = active.findNext(0);
  return previous;
}

} // namespace bourse::rt
