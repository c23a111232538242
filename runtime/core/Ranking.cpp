// Puts the elements of a list in order.

#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"
#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <algorithm>
#include <cmath>

namespace bourse::rt {

const List *bourseListRanking(Run *run, const List *keys) {
  List *positions = List::create(run->heap, keys->size);

  auto sortBy = [&](auto getKey) {
    std::vector<std::pair<decltype(getKey(Any{})), int64_t>> sorted;
    sorted.reserve(keys->size);
    for (Any key : *keys)
      sorted.emplace_back(getKey(key), sorted.size());
    std::ranges::sort(sorted);
    for (auto [key, position] : sorted)
      positions->fill(box(static_cast<double>(position)));
  };
  if (keys->size > 0 && isString(*keys->begin()))
    sortBy([](Any key) { return asString(key)->view(); });
  else
    sortBy([](Any key) {
      return std::isnan(asNumber(key)) ? std::pair(true, 0.0)
                                       : std::pair(false, asNumber(key));
    });
  run->collectIfDue();
  return positions;
}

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
