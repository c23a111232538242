#include "runtime/market/series/SeriesTable.h"

#include <utility>

namespace bourse::rt {

static constexpr size_t leastGrowth = 1 << 20;

void SeriesTable::startRun() {
  ++run;
  batchModels.clear();
  for (Series *series : awake) {
    if (series->isWhole)
      continue;
    bytes -= std::min(bytes, series->countBytes());
    clear(*series);
    bytes += series->countBytes();
  }
  awake.clear();
}

Series *SeriesTable::find(std::string_view key) {
  auto found = byKey.find(key);
  if (found == byKey.end())
    return nullptr;
  Series &series = *found->second;
  series.usedIn = run;
  series.isUsedSinceCollection = true;
  if (series.isWhole && series.source != Series::Source::Column)
    archive.noteUse(series);
  return &series;
}

Series &SeriesTable::add(std::string_view key, int64_t tick) {
  // Within the budget a bar sees one collection at most, so a series that is
  // used at every bar is never lost.
  bool hasMoved = lastCollection != std::pair(run, tick);
  if (bytes > survivingBytes + std::max(leastGrowth, survivingBytes / 2) +
                  (hasMoved ? 0 : budget))
    collect(tick);
  Series &series = *heap.make<Series>();
  series.key = key;
  series.usedIn = run;
  bytes += series.countBytes();
  return *(byKey[series.key] = &series);
}

void SeriesTable::wake(Series &series, bool isSteady, bool feedsArchive) {
  bool isFirst = std::exchange(series.advancedIn, run) < run;
  bool isShared =
      (isFirst &&
       2 * series.barsDone >= (hasCohort() ? 3 : 1) * series.ticks->size()) ||
      (isSteady && !hasCohort() && (axes & ~series.parameters) != 0);
  // A delay is as quickly copied from its input as from the archive.
  if (isShared && !series.isWhole && !feedsArchive && !series.isRunning &&
      series.source != Series::Source::Delay)
    archive.admit(series, run, hasCohort());
  if (isFirst)
    awake.push_back(&series);
}

void SeriesTable::trace(Heap &heap) const {
  for (const Places *places : readers) {
    places->markWords(heap);
    for (uint64_t word : places->suspendedWords)
      heap.mark(word);
    for (const Panel &panel : places->panels)
      for (const Series *series : panel.series)
        heap.mark(series);
  }
  batchModels.trace(heap);
  for (const Series *series : archive.members)
    heap.mark(series);
  for (const auto &[key, series] : byKey)
    if (series->isUsedSinceCollection)
      heap.mark(series);
}

void SeriesTable::collect(int64_t tick) {
  heap.collect(*this);
  byKey.clear();
  awake.clear();
  bytes = 0;
  heap.forEach([&](Object &object) {
    auto *series = dynamic_cast<Series *>(&object);
    if (!series)
      return;
    series->isUsedSinceCollection = false;
    byKey[series->key] = series;
    bytes += series->countBytes();
    if (series->advancedIn == run)
      awake.push_back(series);
  });
  survivingBytes = bytes;
  lastCollection = {run, tick};
}

} // namespace bourse::rt
