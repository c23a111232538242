#include "runtime/market/series/Archive.h"

#include "bourse/Base/Assert.h"

#include <utility>

namespace bourse::rt {

static constexpr size_t lineWords = 8;
/// However long the data, a tile of a sweep's grid must fit, where no cohort
/// shares its series.
static constexpr size_t leastCapacity = 26;

// An odd number of cache lines keeps one tick of many series from falling into
// one set of the cache.
Archive::Archive(int64_t ticks, size_t budget)
    : roomWords((((ticks + seriesPadding) / lineWords + 1) | 1) * lineWords),
      budgetRooms(budget / (roomWords * sizeof(double))) {}

void clear(Series &series) {
  BOURSE_ASSERT(!series.isRunning, "a running series keeps its values");
  series.isWhole = false;
  series.buffer = {};
  series.capacity = 0;
  series.startAt(0);
  series.state = std::vector<double>();
  series.spread = std::vector<double>();
}

/// Slabs become large once a few rooms are taken: a sweep otherwise spends much
/// of its time on page faults.
double *Archive::makeRoom() {
  if (uncut.size() < roomWords) {
    size_t bytes = roomWords * sizeof(double);
    if ((members.size() + 1) * bytes > hugePageBytes / 8)
      bytes = (std::max(bytes, 16 * hugePageBytes) / hugePageBytes + 1) *
              hugePageBytes;
    uncut = {
        reinterpret_cast<double *>(slabs.emplace_back(makeSlab(bytes)).get()),
        bytes / sizeof(double)};
  }
  return std::exchange(uncut, uncut.subspan(roomWords)).data();
}

void Archive::admit(Series &series, int64_t run, bool hasCohort) {
  // A `--series` may have more rows than the clock has ticks.
  if (series.ticks->size() + seriesPadding > static_cast<int64_t>(roomWords))
    return;
  double *room = nullptr;
  if (members.size() < std::max(budgetRooms, hasCohort ? 0 : leastCapacity)) {
    room = makeRoom();
  } else if (!members.empty() && members.front()->usedIn < run) {
    Series &oldest = *members.front();
    room = oldest.values;
    clear(oldest);
    members.pop_front();
  } else {
    return;
  }
  clear(series);
  series.values = room;
  series.isWhole = true;
  series.capacity = static_cast<int64_t>(roomWords);
  series.placeInArchive = members.insert(members.end(), &series);
}

} // namespace bourse::rt
