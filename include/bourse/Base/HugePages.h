// Huge pages spare a growing program most of its page faults.
#ifndef BOURSE_BASE_HUGEPAGES_H
#define BOURSE_BASE_HUGEPAGES_H

#include <memory>
#include <sys/mman.h>

namespace bourse::base {

inline constexpr size_t hugePageBytes = 2 << 20;

/// Asks for them for the part of some fresh memory that they can cover.
inline void adviseHugePages(void *memory, size_t bytes) {
  if (std::align(hugePageBytes, hugePageBytes, memory, bytes))
    madvise(memory, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
}

/// For a vector or a string that will be filled.
template <typename Items>
void reserveInHugePages(Items &items, size_t count) {
  items.reserve(count);
  adviseHugePages(items.data(), count * sizeof *items.data());
}

} // namespace bourse::base

#endif // BOURSE_BASE_HUGEPAGES_H
