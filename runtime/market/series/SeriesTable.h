// Owns a backtest's series, and finds them: by their place, or else by a key.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H

#include "runtime/market/series/Archive.h"
#include "runtime/market/series/Panel.h"

namespace bourse::rt {

/// Where one run has its series.
struct Places {
  void markWords(Heap &heap) const {
    for (uint64_t word : words)
      if (word)
        heap.mark(word);
  }

  /// What compiled code keeps for each use of a series: a row for the program,
  /// and one for each stock; see `bourse.market.place`.
  std::vector<uint64_t> words;
  std::vector<Panel> panels;
  /// The run's stack, while another has its turn.
  std::span<const uint64_t> suspendedWords;
};

/// It belongs to one thread, and outlasts that thread's runs.
class SeriesTable final : public Object {
public:
  /// `axes` has a bit for each parameter that a sweep varies. The archive
  /// leaves a part of the budget to the runs.
  SeriesTable(int64_t ticks, size_t budget, uint64_t axes)
      : archive(ticks, budget / 4 * 3), budget(budget), axes(axes) {}

  /// Empties the series that are not in the archive, for a run or a cohort.
  void startRun();
  bool hasCohort() const { return legStart != never; }

  /// Null if there is none yet.
  Series *find(std::string_view key);
  Series &add(std::string_view key, int64_t tick);

  /// Says that `series` is about to advance. It goes to the archive if runs
  /// share it, unless it only feeds another there. They do if earlier runs have
  /// spent half its history on it, and will if it is in steady use and some
  /// axis has no part in it. Cohorts must have had it twice: a room costs about
  /// as much as to work it out again.
  void wake(Series &series, bool isSteady, bool feedsArchive);

  std::vector<const Places *> readers;
  /// While runs take turns, the earliest tick that one of them may be at.
  int64_t legStart = never;
  BatchModels batchModels;
  Workspace workspace;
  Heap heap;
  int64_t run = 0, startedRuns = 0;
  /// What the series have taken, outside the archive.
  size_t bytes = 0;

private:
  void collect(int64_t tick);
  void trace(Heap &heap) const override;

  Archive archive;
  const size_t budget;
  const uint64_t axes;
  std::unordered_map<std::string_view, Series *> byKey;
  /// Those that this run has advanced.
  std::vector<Series *> awake;
  size_t survivingBytes = 0;
  std::pair<int64_t, int64_t> lastCollection;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H
