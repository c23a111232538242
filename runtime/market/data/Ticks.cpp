#include "runtime/market/data/Ticks.h"

#include "bourse/Base/Assert.h"

#include <functional>

namespace bourse::rt {

Ticks::Ticks(std::vector<int64_t> moments)
    : first(moments.empty() ? 0 : getArrival(moments.front())),
      count(std::ssize(moments)) {
  BOURSE_ASSERT(std::ranges::adjacent_find(
                    moments, std::not_fn(isEarlierMoment)) == moments.end(),
                "a series has one bar at a moment, and its moments rise");
  int64_t span = moments.empty() ? 0 : getArrival(moments.back()) - first + 1;
  if (span == count && std::ranges::all_of(moments, isOnClock))
    return;
  listed = std::move(moments);
  for (int32_t own = 0; span <= 8 * count && own + 1 < count; ++own)
    latest.resize(getArrival(listed[own + 1]) - first, own);
}

} // namespace bourse::rt
