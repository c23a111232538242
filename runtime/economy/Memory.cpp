#include "runtime/economy/Memory.h"

namespace bourse::rt {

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
  dense.resize(static_cast<size_t>(getGrownEnd()));
  denseEnd = getGrownEnd();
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
