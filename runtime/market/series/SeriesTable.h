// Owns a backtest's series, and finds them: by their place, or else by a key.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H

#include "runtime/market/series/Archive.h"
#include "runtime/market/series/Panel.h"

namespace bourse::rt {

/// It belongs to one thread, and outlasts that thread's runs.
class SeriesTable final : public Object {
public:
  /// `clock` is the program's tick, and `axes` has a bit for each parameter
  /// that a sweep varies.
  SeriesTable(int64_t ticks, const int64_t &clock, size_t budget, uint64_t axes)
      : archive(ticks, budget), clock(clock), budget(budget), axes(axes) {}

  /// Empties the places, and the series that are not in the archive.
  void startRun();

  /// Null if there is none yet.
  Series *find(std::string_view key);
  Series &add(std::string_view key);

  /// Says that `series` is about to advance. It goes to the archive if runs
  /// share it, unless it only feeds another there. They do if earlier runs have
  /// spent half its history on it, and will if it is in steady use and some
  /// axis has no part in it.
  void wake(Series &series, bool isSteady, bool feedsArchive);

  /// The words that compiled code keeps for each use of a series: a row for
  /// the program, and one for each stock; see `bourse.market.place`.
  std::vector<uint64_t> places;
  std::vector<Panel> panels;
  void markPlaces(Heap &heap) const;

  Heap heap;
  int64_t run = 0;
  /// What the series have taken, outside the archive.
  size_t bytes = 0;

private:
  void collect();
  void trace(Heap &heap) const override;

  Archive archive;
  const int64_t &clock;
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
