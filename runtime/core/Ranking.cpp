// Puts the elements of a list in order.

#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"
#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bourse::rt {

static constexpr size_t mostCounted = 192;

/// For each of `numbers`, how many others are greater, or equal and earlier.
/// Counting needs no branch, so up to a point it beats sorting.
static void countBetter(std::span<const double> numbers,
                        std::span<double> counts) {
  constexpr Lanes steps = {0, 1, 2, 3, 4, 5, 6, 7};
  withWideVectors([&] {
    for (size_t at = 0; at < numbers.size(); at += laneCount) {
      Lanes own = getLanes(&numbers[at]),
            places = steps + static_cast<double>(at), better{};
      size_t other = 0;
      for (; other < at; ++other)
        better = numbers[other] >= own ? better + 1 : better;
      for (; other < std::min(at + laneCount, numbers.size()); ++other)
        better = numbers[other] > own || (numbers[other] == own &&
                                          static_cast<double>(other) < places)
                     ? better + 1
                     : better;
      for (; other < numbers.size(); ++other)
        better = numbers[other] > own ? better + 1 : better;
      getLanes(&counts[at]) = better;
    }
  });
}

/// Merges two runs of positions, of which the first wins ties. It has no branch
/// that depends on the numbers.
static void merge(const double *numbers, std::span<const uint32_t> first,
                  std::span<const uint32_t> second, uint32_t *out) {
  size_t left = 0, right = 0;
  while (left < first.size() && right < second.size()) {
    uint32_t a = first[left], b = second[right];
    bool takesSecond = numbers[b] < numbers[a];
    *out++ = a + takesSecond * (b - a);
    right += takesSecond;
    left += !takesSecond;
  }
  std::ranges::copy(second.subspan(right),
                    std::ranges::copy(first.subspan(left), out).out);
}

/// Sorts positions by their numbers, none of which is NaN, and keeps ties in
/// order. `spare` is as long.
static void sortPositions(const double *numbers, std::span<uint32_t> places,
                          std::span<uint32_t> spare) {
  constexpr size_t mostAtOnce = 64;
  if (places.size() <= laneCount) {
    std::ranges::sort(places, {},
                      [&](uint32_t at) { return std::pair(numbers[at], at); });
    return;
  }
  std::ranges::copy(places, spare.begin());
  if (size_t count = places.size(); count <= mostAtOnce) {
    double negated[mostAtOnce]{}, ranks[mostAtOnce];
    for (size_t at = 0; at < count; ++at)
      negated[at] = -numbers[spare[at]];
    countBetter({negated, count}, ranks);
    for (size_t at = 0; at < count; ++at)
      places[static_cast<int>(ranks[at])] = spare[at];
    return;
  }
  size_t half = places.size() / 2;
  sortPositions(numbers, spare.first(half), places.first(half));
  sortPositions(numbers, spare.subspan(half), places.subspan(half));
  merge(numbers, spare.first(half), spare.subspan(half), places.data());
}

const List *bourseListRanking(Run *run, const List *keys) {
  auto size = static_cast<size_t>(keys->size);
  auto memory = std::make_unique_for_overwrite<uint32_t[]>(2 * size);
  std::span places(memory.get(), size), spare(memory.get() + size, size);
  if (size > 0 && isString(*keys->begin())) {
    std::iota(places.begin(), places.end(), 0);
    std::ranges::sort(places, {}, [&](uint32_t at) {
      return std::pair(asString(keys->elements[at])->view(), at);
    });
  } else {
    const auto *numbers = reinterpret_cast<const double *>(keys->elements);
    size_t known = 0, unknown = 0;
    for (uint32_t at = 0; at < size; ++at)
      (std::isnan(numbers[at]) ? spare[unknown++] : places[known++]) = at;
    std::ranges::copy(spare.first(unknown), places.subspan(known).begin());
    sortPositions(numbers, places.first(known), spare.first(known));
  }
  List *positions = List::create(run->heap, keys->size);
  for (uint32_t at : places)
    positions->fill(box(static_cast<double>(at)));
  run->collectIfDue();
  return positions;
}

/// At least `count` of the scores reach what this gives, or else all do: each
/// of many groups has its best, and that is the least of the `count` best of
/// those.
static double findThreshold(std::span<const double> scores, size_t count) {
  size_t groups = (3 * count / 2 / laneCount + 1) * laneCount;
  if (count == 0 || groups > mostCounted || scores.size() < 2 * groups)
    return -infinity;
  double best[mostCounted], ranks[mostCounted];
  withWideVectors([&] {
    for (size_t group = 0; group < groups; group += laneCount) {
      Lanes most = -infinity - Lanes{};
      for (size_t at = group; at + laneCount <= scores.size(); at += groups)
        most = getLanes(&scores[at]) > most ? getLanes(&scores[at]) : most;
      getLanes(best + group) = most;
    }
  });
  countBetter({best, groups}, ranks);
  return best[std::find(ranks, ranks + groups, static_cast<double>(count - 1)) -
              ranks];
}

const List *bourseListLeaders(Run *run, const List *list, double count) {
  // A string is a NaN to a comparison.
  std::span scores(reinterpret_cast<const double *>(list->elements),
                   list->size);
  size_t kept = count >= 1 ? static_cast<size_t>(std::min<double>(
                                 count, static_cast<double>(list->size)))
                           : 0;
  double threshold = findThreshold(scores, kept);
  auto places = std::make_unique_for_overwrite<uint32_t[]>(scores.size() + 1);
  size_t found = 0;
  for (uint32_t at = 0; at < scores.size(); ++at) {
    places[found] = at;
    found += scores[at] >= threshold;
  }
  kept = std::min(kept, found);
  List *positions = List::create(run->heap, static_cast<int64_t>(kept) + 1);
  if (found <= mostCounted) {
    double numbers[mostCounted]{}, ranks[mostCounted];
    for (size_t at = 0; at < found; ++at)
      numbers[at] = scores[places[at]];
    countBetter({numbers, found}, ranks);
    for (size_t at = 0; at < found; ++at)
      positions->elements[std::min(
          static_cast<size_t>(static_cast<int>(ranks[at])), kept)] =
          box(places[at]);
  } else {
    auto isBetter = [&](uint32_t a, uint32_t b) {
      return scores[a] > scores[b] || (scores[a] == scores[b] && a < b);
    };
    std::nth_element(&places[0], &places[kept], &places[found], isBetter);
    std::sort(&places[0], &places[kept], isBetter);
    for (size_t at = 0; at < kept; ++at)
      positions->elements[at] = box(places[at]);
  }
  positions->used = positions->size = static_cast<int64_t>(kept);
  run->collectIfDue();
  return positions;
}

} // namespace bourse::rt
