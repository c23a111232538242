#include "runtime/book/LapFinder.h"

namespace bourse::rt {

// Any seed gives the same result, and a fixed one the same time too.
// NOLINTNEXTLINE(bugprone-random-generator-seed)
LapFinder::LapFinder(std::span<Book> books) : books(books) {}

void LapFinder::note(int64_t key, const Course &part, const Stretch *except) {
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

void LapFinder::note(int32_t book, const Book::Change &change) {
  Course part{change.before, change.after, 0};
  if (change.level != Book::lastPriceLevel)
    part.lowest = std::min<mpz_class>(abs(change.before), abs(change.after));
  note(int64_t{book} << 32 | change.level, part);
}

LapFinder::Verdict LapFinder::repeat(Stretch &lap, Tally &tally,
                                     const std::optional<mpz_class> &limit) {
  mpz_class lapSteps = tally.steps - lap.start.steps;
  std::optional<mpz_class> most;
  if (limit)
    most = (*limit - tally.steps) / lapSteps;
  for (const auto &[key, course] : lap.courses)
    if (mpz_class loss = abs(course.start) - abs(course.now); loss > 0)
      if (mpz_class laps = (course.lowest - 1) / loss; !most || laps < *most)
        most = laps;
  if (!most)
    return Verdict::Endless;
  const mpz_class &laps = *most;
  if (laps == 0)
    return Verdict::Unsteady;
  for (const auto &[key, course] : lap.courses) {
    Course skipped{course.now, course.now + laps * (course.now - course.start),
                   course.lowest};
    if (abs(skipped.now) < abs(course.now))
      skipped.lowest -= abs(course.now - skipped.now);
    if (skipped.now != course.now)
      books[key >> 32].resize(static_cast<int32_t>(key), skipped.now);
    note(key, skipped, &lap);
  }
  tally.bought += laps * (tally.bought - lap.start.bought);
  tally.steps += laps * lapSteps;
  return Verdict::Skipped;
}

LapFinder::Verdict LapFinder::endStep(Tally &tally, int64_t turn,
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
