#include "runtime/market/Steps.h"

namespace bourse::rt {

Steps::Steps(std::vector<int32_t> steps)
    : first(steps.empty() ? 0 : steps.front()), count(std::ssize(steps)) {
  int64_t span = steps.empty() ? 0 : steps.back() - first + 1;
  if (span == count)
    return;
  listed = std::move(steps);
  for (int32_t own = 0; span <= 8 * count && own + 1 < count; ++own)
    latest.resize(listed[own + 1] - first, own);
}

} // namespace bourse::rt
