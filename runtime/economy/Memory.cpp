#include "runtime/economy/Memory.h"

#include <new>
#include <sys/mman.h>

namespace bourse::rt {

static size_t countBytes(double cells) {
  return static_cast<size_t>(cells) * sizeof(double);
}

Memory::~Memory() {
  if (dense)
    munmap(dense, countBytes(denseEnd));
}

void Memory::grow() {
  size_t bytes = countBytes(getGrownEnd());
  void *pages = dense
                    ? mremap(dense, countBytes(denseEnd), bytes, MREMAP_MAYMOVE)
                    : mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED)
    throw std::bad_alloc();
  madvise(pages, bytes, MADV_HUGEPAGE);
  dense = static_cast<double *>(pages);
  denseEnd = getGrownEnd();
}

double Memory::read(double position) {
  if (double *cell = findDense(position))
    return *cell;
  auto found = sparse.find(position);
  return found == sparse.end() ? 0 : found->second;
}

void Memory::write(double position, double value) {
  if (double *cell = findDense(position)) {
    *cell = value;
    return;
  }
  bool isNew = sparse.insert_or_assign(position, value).second;
  // The array doubles once this share of the new part is in use, which bounds
  // the memory that each written position can cost.
  constexpr double leastDensity = 1.0 / 256;
  if (!isNew || position < 0 || position >= getGrownEnd() ||
      ++nearby < (getGrownEnd() - denseEnd) * leastDensity)
    return;
  grow();
  nearby = 0;
  std::erase_if(sparse, [&](const auto &entry) {
    double *cell = findDense(entry.first);
    if (cell)
      *cell = entry.second;
    else
      nearby += entry.first >= 0 && entry.first < getGrownEnd();
    return cell != nullptr;
  });
}

} // namespace bourse::rt
