// Finds steady cycles of blocks, and applies many iterations of one at once.
#ifndef BOURSE_RUNTIME_BOOK_CYCLEFINDER_H
#define BOURSE_RUNTIME_BOOK_CYCLEFINDER_H

#include "runtime/book/Book.h"

#include <array>
#include <random>
#include <span>

namespace bourse::rt {

/// What a run has done so far.
struct Tally {
  mpz_class steps, bought;
};

/// A stretch of steps repeats exactly if each level either ends as it began or
/// never empties, and the last prices end as they began. It does so until a
/// shrinking level would empty. The stretch may hold skipped iterations of its
/// own, so loops round loops are found too.
class CycleFinder {
public:
  enum class Verdict : uint8_t { Unsteady, Skipped, Endless };

  explicit CycleFinder(std::span<Book> books);

  void note(int32_t book, const Book::Change &change);
  /// Looks for an iteration after a step. `limit` bounds the steps, if it is
  /// set.
  Verdict endStep(Tally &tally, int64_t turn,
                  const std::optional<mpz_class> &limit);

private:
  /// The lowest is without its sign.
  struct Course {
    bool isSteady() const { return lowest > 0 || now == start; }

    mpz_class start, now, lowest;
  };
  /// What has happened since some step. Each stretch starts again after about
  /// four times as long as the one before.
  struct Stretch {
    std::unordered_map<int64_t, Course> courses;
    int64_t unsteady = 0, stepsLeft = 0, turn = -2;
    Tally start;
  };

  void note(int64_t key, const Course &part, const Stretch *except = nullptr);
  Verdict repeat(Stretch &iteration, Tally &tally,
                 const std::optional<mpz_class> &limit);

  std::span<Book> books;
  std::array<Stretch, 8> stretches;
  /// Uneven lengths keep a stretch from always starting at a bad place in a
  /// loop.
  std::minstd_rand lengths;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_CYCLEFINDER_H
