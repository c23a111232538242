// Which steps of the clock bring some series a new bar.
#ifndef BOURSE_RUNTIME_MARKET_STEPS_H
#define BOURSE_RUNTIME_MARKET_STEPS_H

#include <algorithm>
#include <cstdint>
#include <vector>

namespace bourse::rt {

/// A rising list of steps, the Nth of which brings the series' own bar N.
class Steps {
public:
  Steps() = default;
  /// Every step from `first` on, `count` in all.
  Steps(int64_t first, int64_t count) : first(first), count(count) {}
  explicit Steps(std::vector<int32_t> steps);

  bool operator==(const Steps &) const = default;

  int64_t size() const { return count; }
  bool hasGaps() const { return !listed.empty(); }
  /// The step of the own bar `own`.
  int64_t operator[](int64_t own) const {
    return hasGaps() ? listed[own] : first + own;
  }

  /// The latest own bar at `step`, or -1 if there is none yet.
  int64_t getLatest(int64_t step) const {
    if (!hasGaps())
      return std::clamp<int64_t>(step - first, -1, count - 1);
    if (auto index = static_cast<size_t>(step - first); index < latest.size())
      return latest[index];
    return std::ranges::upper_bound(listed, step) - listed.begin() - 1;
  }

  /// The own bar that `step` brings, or -1 if it brings none.
  int64_t find(int64_t step) const {
    int64_t own = getLatest(step);
    return own >= 0 && (*this)[own] == step ? own : -1;
  }

private:
  int64_t first = 0, count = 0;
  std::vector<int32_t> listed;
  /// By step from `first`, unless the bars are too sparse to be worth it.
  std::vector<int32_t> latest;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_STEPS_H
