// Room for the values of series, which all are equally long.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIESMEMORY_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIESMEMORY_H

#include "runtime/core/Slab.h"

#include <vector>

namespace bourse::rt {

/// Cuts rooms from slabs, which become large once a few rooms are taken: a
/// sweep otherwise spends much of its time on page faults.
class SeriesMemory {
public:
  explicit SeriesMemory(size_t length);

  /// The room that was given back last, if any was.
  double *take();
  void giveBack(double *room) { spare.push_back(room); }
  bool hasSpare() const { return !spare.empty(); }

private:
  const size_t stride;
  std::vector<Slab> slabs;
  std::vector<double *> spare;
  double *next = nullptr;
  size_t left = 0, made = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SERIESMEMORY_H
