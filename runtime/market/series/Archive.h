// Whole histories, which spare a sweep's later runs the work.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_ARCHIVE_H
#define BOURSE_RUNTIME_MARKET_SERIES_ARCHIVE_H

#include "runtime/market/series/Series.h"

namespace bourse::rt {

/// A series that finds no room here, or loses it, is a stream as any other.
class Archive {
public:
  Archive(int64_t ticks, size_t budget);

  /// Gives a series a fresh start with room for all its bars, unless `run` uses
  /// all rooms. The series that has gone unused for longest may lose its own.
  void admit(Series &series, int64_t run, bool hasCohort);
  void noteUse(Series &series) {
    members.splice(members.end(), members, series.placeInArchive);
  }

  /// By their last use.
  std::list<Series *> members;

private:
  double *makeRoom();

  const size_t roomWords, budgetRooms;
  std::vector<Slab> slabs;
  std::span<double> uncut;
};

/// Makes a series forget all that it has worked out.
void clear(Series &series);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_ARCHIVE_H
