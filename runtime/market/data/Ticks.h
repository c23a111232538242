// Which ticks of the clock bring some series a new bar.
#ifndef BOURSE_RUNTIME_MARKET_DATA_TICKS_H
#define BOURSE_RUNTIME_MARKET_DATA_TICKS_H

#include <algorithm>
#include <cstdint>
#include <vector>

namespace bourse::rt {

/// A rising list of ticks, the Nth of which brings the series' own bar N.
class Ticks {
public:
  Ticks() = default;
  /// Every tick from `first` on, `count` in all.
  Ticks(int64_t first, int64_t count) : first(first), count(count) {}
  explicit Ticks(std::vector<int32_t> ticks);

  bool operator==(const Ticks &) const = default;
  /// Tells equal ticks in constant time, but not two copies with gaps.
  bool isKnownToBe(const Ticks &other) const {
    return this == &other || (!hasGaps() && *this == other);
  }

  int64_t size() const { return count; }
  bool hasGaps() const { return !listed.empty(); }
  /// The tick of the own bar `own`.
  int64_t operator[](int64_t own) const {
    return hasGaps() ? listed[own] : first + own;
  }

  /// The latest own bar at `tick`, or -1 if there is none yet.
  int64_t getLatest(int64_t tick) const {
    if (!hasGaps())
      return std::clamp<int64_t>(tick - first, -1, count - 1);
    if (auto index = static_cast<size_t>(tick - first); index < latest.size())
      return latest[index];
    return std::ranges::upper_bound(listed, tick) - listed.begin() - 1;
  }

  /// The own bar that `tick` brings, or -1 if it brings none.
  int64_t find(int64_t tick) const {
    int64_t own = getLatest(tick);
    return own >= 0 && (*this)[own] == tick ? own : -1;
  }

private:
  int64_t first = 0, count = 0;
  std::vector<int32_t> listed;
  /// By tick from `first`, unless the bars are too sparse to be worth it.
  std::vector<int32_t> latest;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_TICKS_H
