#include "runtime/market/SeriesMemory.h"

#include <algorithm>
#include <sys/mman.h>

namespace bourse::rt {

static constexpr size_t hugePage = 2 << 20, lineBytes = 64;

// An odd number of cache lines keeps one step of many series from falling into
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
    bool isHuge = (made + 1) * bytes > hugePage / 8;
    size_t alignment = isHuge ? hugePage : lineBytes;
    size_t size =
        isHuge ? (std::max(bytes, 16 * hugePage) / hugePage + 1) * hugePage
               : bytes;
    next = slabs
               .emplace_back(
                   static_cast<double *>(std::aligned_alloc(alignment, size)))
               .get();
    if (!next)
      throw std::bad_alloc();
    if (isHuge)
      madvise(next, size, MADV_HUGEPAGE);
    left = size / bytes;
  }
  --left;
  ++made;
  return (next += stride) - stride;
}

} // namespace bourse::rt
