#include "runtime/book/CycleFinder.h"

namespace bourse::rt {

// Any seed gives the same result, and a fixed one the same time too.
// NOLINTNEXTLINE(bugprone-random-generator-seed)
CycleFinder::CycleFinder(std::span<Book> books) : books(books) {}

void CycleFinder::note(int64_t key, const Course &part, const Stretch *except) {
  for (Stretch &stretch : stretches) {
    if (&stretch == except)
      continue;
    auto [place, isNew] = stretch.courses.try_emplace(key, part);
    Course &course = place->second;
    if (!isNew) {
      stretch.unsteady -= !course.isSteady();
      course.now = part.now;
      if (part.lowest < course.lowest)
        course.lowest = part.lowest;
    }
    stretch.unsteady += !course.isSteady();
  }
}

void CycleFinder::note(int32_t book, const Book::Change &change) {
  Course part{change.before, change.after, 0};
  if (change.level != Book::lastPriceLevel)
    part.lowest = std::min<mpz_class>(abs(change.before), abs(change.after));
  note(int64_t{book} << 32 | change.level, part);
}

CycleFinder::Verdict
CycleFinder::repeat(Stretch &iteration, Tally &tally,
                    const std::optional<mpz_class> &limit) {
  mpz_class iterationSteps = tally.steps - iteration.start.steps;
  std::optional<mpz_class> most;
  if (limit)
    most = (*limit - tally.steps) / iterationSteps;
  for (const auto &[key, course] : iteration.courses)
    if (mpz_class loss = abs(course.start) - abs(course.now); loss > 0)
      if (mpz_class iterations = (course.lowest - 1) / loss;
          !most || iterations < *most)
        most = iterations;
  if (!most)
    return Verdict::Endless;
  const mpz_class &iterations = *most;
  if (iterations == 0)
    return Verdict::Unsteady;
  for (const auto &[key, course] : iteration.courses) {
    Course skipped{course.now,
                   course.now + iterations * (course.now - course.start),
                   course.lowest};
    if (abs(skipped.now) < abs(course.now))
      skipped.lowest -= abs(course.now - skipped.now);
    if (skipped.now != course.now)
      books[key >> 32].resize(static_cast<int32_t>(key), skipped.now);
    note(key, skipped, &iteration);
  }
  tally.bought += iterations * (tally.bought - iteration.start.bought);
  tally.steps += iterations * iterationSteps;
  return Verdict::Skipped;
}

CycleFinder::Verdict
CycleFinder::endStep(Tally &tally, int64_t turn,
                     const std::optional<mpz_class> &limit) {
  Verdict verdict = Verdict::Unsteady;
  int64_t length = 2;
  for (Stretch &stretch : stretches) {
    Verdict own = stretch.unsteady == 0 && stretch.turn == turn &&
                          verdict == Verdict::Unsteady
                      ? repeat(stretch, tally, limit)
                      : Verdict::Unsteady;
    verdict = std::max(verdict, own);
    if (own == Verdict::Skipped || --stretch.stepsLeft <= 0) {
      stretch.courses.clear();
      stretch.unsteady = 0;
      stretch.stepsLeft = length + static_cast<int64_t>(lengths() % length);
      stretch.turn = turn;
      stretch.start = tally;
    }
    length *= 4;
  }
  return verdict;
}

} // namespace bourse::rt
