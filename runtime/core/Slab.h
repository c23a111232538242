// Aligned memory, in huge pages where it is large.
#ifndef BOURSE_RUNTIME_CORE_SLAB_H
#define BOURSE_RUNTIME_CORE_SLAB_H

#include "bourse/Base/HugePages.h"

#include <cstdlib>

namespace bourse::rt {

using base::hugePageBytes;

struct FreeSlab {
  void operator()(char *slab) const { std::free(slab); }
};
using Slab = std::unique_ptr<char, FreeSlab>;

/// `bytes` must be a multiple of 64, and from a huge page on, of that.
inline Slab makeSlab(size_t bytes) {
  Slab slab(static_cast<char *>(
      std::aligned_alloc(bytes < hugePageBytes ? 64 : hugePageBytes, bytes)));
  if (!slab)
    throw std::bad_alloc();
  base::adviseHugePages(slab.get(), bytes);
  return slab;
}

/// Room for numbers that starts at a line of the cache, where a vector of eight
/// is quickest to reach.
class AlignedNumbers {
public:
  /// What it held is lost if it must grow.
  double *reserve(size_t count) {
    if (count > capacity) {
      size_t bytes = count * sizeof(double),
             unit = bytes < hugePageBytes / 2 ? 64 : hugePageBytes;
      slab = makeSlab((bytes + unit - 1) / unit * unit);
      capacity = count;
    }
    return get();
  }
  double *get() const { return reinterpret_cast<double *>(slab.get()); }

private:
  Slab slab;
  size_t capacity = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_SLAB_H
