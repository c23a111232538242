// Puts the elements of a list in order.

#include "bourse/Base/Numbers.h"
#include "bourse/Base/WideVectors.h"
#include "runtime/core/List.h"
#include "runtime/core/Run.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>

namespace bourse::rt {

static constexpr size_t mostCounted = 192;

/// For each of `numbers`, how many others are greater, or equal and earlier.
/// Counting needs no branch, so up to a point it beats sorting. Both arrays
/// have room up to a multiple of 32.
static void countBetter(std::span<const double> numbers, int64_t *counts) {
  constexpr size_t ways = 4;
  static_assert(mostCounted % (ways * laneCount) == 0 && mostCounted < 256);
  withWideVectors([&] {
    for (size_t at = 0; at < numbers.size(); at += ways * laneCount) {
      // A comparison that holds gives -1.
      decltype(Lanes{} < Lanes{}) greater[ways]{};
      for (double other : numbers)
        for (size_t way = 0; way < ways; ++way)
          greater[way] -= other > getLanes(&numbers[at] + way * laneCount);
      std::memcpy(&counts[at], greater, sizeof greater);
    }
  });
  uint8_t ties[mostCounted]{};
  for (int64_t &count : std::span(counts, numbers.size()))
    count += ties[count]++;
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
    double negated[mostAtOnce]{};
    int64_t ranks[mostAtOnce];
    for (size_t at = 0; at < count; ++at)
      negated[at] = -numbers[spare[at]];
    countBetter({negated, count}, ranks);
    for (size_t at = 0; at < count; ++at)
      places[ranks[at]] = spare[at];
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
  double best[mostCounted]{};
  int64_t ranks[mostCounted];
  withWideVectors([&] {
    for (size_t group = 0; group < groups; group += laneCount) {
      Lanes most = -infinity - Lanes{};
      for (size_t at = group; at + laneCount <= scores.size(); at += groups)
        most = getLanes(&scores[at]) > most ? getLanes(&scores[at]) : most;
      getLanes(best + group) = most;
    }
  });
  countBetter({best, groups}, ranks);
  return best[std::find(ranks, ranks + groups,
                        static_cast<int64_t>(count - 1)) -
              ranks];
}

/// For each byte, the places of its bits.
static constexpr auto bitPlaces = [] {
  std::array<std::array<uint8_t, laneCount>, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte)
    for (unsigned left = byte, at = 0; left != 0; left &= left - 1)
      table[byte][at++] = std::countr_zero(left);
  return table;
}();

/// Lists the positions of the scores that reach `threshold`, and counts them.
/// Which do is a toss-up, so it writes eight at a time and keeps some.
static size_t findReaching(std::span<const double> scores, double threshold,
                           uint32_t *places) {
  using Bytes __attribute__((vector_size(8))) = uint8_t;
  using Places __attribute__((vector_size(32))) = uint32_t;
  size_t at = scores.size() / laneCount * laneCount;
  size_t found = withWideVectors([=] {
    uint32_t *next = places;
    for (uint32_t first = 0; first < at; first += laneCount) {
      uint8_t flags = getFlags(getLanes(&scores[first]) >= threshold);
      Places own = first + __builtin_convertvector(
                               std::bit_cast<Bytes>(bitPlaces[flags]), Places);
      std::memcpy(next, &own, sizeof own);
      next += std::popcount(flags);
    }
    return next - places;
  });
  for (; at < scores.size(); ++at)
    if (scores[at] >= threshold)
      places[found++] = at;
  return found;
}

const List *bourseListLeaders(Run *run, const List *list, double count) {
  // A string is a NaN to a comparison.
  std::span scores(reinterpret_cast<const double *>(list->elements),
                   list->size);
  size_t kept = count >= 1 ? static_cast<size_t>(std::min<double>(
                                 count, static_cast<double>(list->size)))
                           : 0;
  double threshold = findThreshold(scores, kept);
  static thread_local std::vector<uint32_t> room;
  room.resize(std::max(room.size(), scores.size() + 1));
  uint32_t *places = room.data();
  size_t found = findReaching(scores, threshold, places);
  kept = std::min(kept, found);
  List *positions = List::create(run->heap, static_cast<int64_t>(kept) + 1);
  if (found <= mostCounted) {
    double numbers[mostCounted]{};
    int64_t ranks[mostCounted];
    for (size_t at = 0; at < found; ++at)
      numbers[at] = scores[places[at]];
    countBetter({numbers, found}, ranks);
    for (size_t at = 0; at < found; ++at)
      positions->elements[std::min<size_t>(ranks[at], kept)] = box(places[at]);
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
