// Keeps track of which when-blocks are active, and chooses among them.
#ifndef BOURSE_RUNTIME_BOOK_SCHEDULER_H
#define BOURSE_RUNTIME_BOOK_SCHEDULER_H

#include "runtime/Abi.h"
#include "runtime/book/BitTree.h"

#include <random>

namespace bourse::rt {

enum class Schedule : uint8_t { First, RoundRobin, Random };

class Scheduler {
public:
  /// Holds for the ranks below `rank`, or else for those from it up.
  struct Condition {
    int32_t book;
    Direction direction;
    int32_t rank;
  };

  Scheduler(Schedule schedule, uint64_t seed)
      : schedule(schedule), random(seed) {}

  void addBook() { watches.emplace_back(); }

  /// Starts over with a block for each condition, and all last prices at rank
  /// 0.
  void reset(const std::vector<Condition> &conditions);

  /// Notes that a book's last price is now at `rank`.
  void update(int32_t book, int32_t rank) {
    const Watch &watch = watches[book];
    if (rank < watch.from || rank >= watch.to)
      move(book, rank);
  }

  /// The block to run next, or `BitTree::none`.
  int64_t choose();
  /// The first active block from `block` on, or `BitTree::none`.
  int64_t findActive(int64_t block) { return active.findNext(block); }
  /// What the next choice depends on, beside the last prices.
  int64_t getTurn() const {
    return schedule == Schedule::RoundRobin ? previous : 0;
  }

private:
  /// The conditions on one book, as (rank, block), sorted. Those before
  /// `passed` have a rank at or below the last price's, which lies in [from,
  /// to).
  struct Watch {
    int32_t from = 0, to = 0;
    size_t passed = 0;
    std::vector<std::pair<int32_t, int32_t>> thresholds;
  };

  void move(int32_t book, int32_t rank);
  void toggle(int32_t block);
  int64_t draw();

  Schedule schedule;
  std::mt19937_64 random;
  std::vector<Watch> watches;
  BitTree active;
  int32_t activeCount = 0;
  /// A Fenwick tree over the active blocks. A draw counts them in source order,
  /// since the order in which they became active depends on the optimiser.
  std::vector<int32_t> partialCounts;
  int64_t previous = BitTree::none;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_SCHEDULER_H
