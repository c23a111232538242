#include "runtime/market/data/Ticks.h"

#include "bourse/Base/Assert.h"

namespace bourse::rt {

Ticks::Ticks(std::vector<int32_t> ticks)
    : first(ticks.empty() ? 0 : ticks.front()), count(std::ssize(ticks)) {
  BOURSE_ASSERT(std::ranges::adjacent_find(ticks, std::greater_equal()) ==
                    ticks.end(),
                "a series has one bar at a tick, and its ticks rise");
  int64_t span = ticks.empty() ? 0 : ticks.back() - first + 1;
  if (span == count)
    return;
  listed = std::move(ticks);
  for (int32_t own = 0; span <= 8 * count && own + 1 < count; ++own)
    latest.resize(listed[own + 1] - first, own);
}

} // namespace bourse::rt
