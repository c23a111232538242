#include "runtime/market/series/SeriesMemory.h"

#include <algorithm>

namespace bourse::rt {

static constexpr size_t lineBytes = 64;

// An odd number of cache lines keeps one tick of many series from falling into
// one set of the cache.
SeriesMemory::SeriesMemory(size_t length)
    : stride(((length * sizeof(double) / lineBytes + 1) | 1) * lineBytes /
             sizeof(double)) {}

double *SeriesMemory::take() {
  if (hasSpare()) {
    double *room = spare.back();
    spare.pop_back();
    return room;
  }
  if (left == 0) {
    size_t bytes = stride * sizeof(double);
    bool isHuge = (made + 1) * bytes > hugePageBytes / 8;
    size_t size =
        isHuge ? (std::max(bytes, 16 * hugePageBytes) / hugePageBytes + 1) *
                     hugePageBytes
               : bytes;
    next = reinterpret_cast<double *>(slabs.emplace_back(makeSlab(size)).get());
    left = size / bytes;
  }
  --left;
  ++made;
  return (next += stride) - stride;
}

} // namespace bourse::rt
