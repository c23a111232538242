// Memory that the system may back with huge pages, which spare a growing
// program most of its page faults.
#ifndef BOURSE_RUNTIME_CORE_SLAB_H
#define BOURSE_RUNTIME_CORE_SLAB_H

#include <cstdlib>
#include <memory>
#include <sys/mman.h>

namespace bourse::rt {

inline constexpr size_t hugePageBytes = 2 << 20;

/// Asks for them for the part of some fresh memory that they can cover.
inline void adviseHugePages(void *memory, size_t bytes) {
  if (std::align(hugePageBytes, hugePageBytes, memory, bytes))
    madvise(memory, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
}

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
  adviseHugePages(slab.get(), bytes);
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
