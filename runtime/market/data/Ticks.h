// Which ticks of the clock bring some series a new bar.
#ifndef BOURSE_RUNTIME_MARKET_DATA_TICKS_H
#define BOURSE_RUNTIME_MARKET_DATA_TICKS_H

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace bourse::rt {

/// A *moment* is a tick, or an instant before the next at which only a
/// `--series` has a row. Its lower half is that tick, which is -1 before the
/// first, and its upper half numbers such instants from 1.
inline int64_t makeMoment(int64_t tick, int64_t rank) {
  return rank << 32 | static_cast<uint32_t>(tick);
}
inline int64_t getTickOf(int64_t moment) {
  return static_cast<int32_t>(moment);
}
inline bool isOnClock(int64_t moment) { return moment == getTickOf(moment); }
/// The first tick that is not earlier.
inline int64_t getArrival(int64_t moment) {
  return getTickOf(moment) + !isOnClock(moment);
}
inline bool isEarlierMoment(int64_t a, int64_t b) {
  return std::pair(getTickOf(a), a) < std::pair(getTickOf(b), b);
}

/// A rising list of moments, the Nth of which brings the series' own bar N.
class Ticks {
public:
  Ticks() = default;
  /// Every tick from `first` on, `count` in all.
  Ticks(int64_t first, int64_t count) : first(first), count(count) {}
  explicit Ticks(std::vector<int64_t> moments);

  bool operator==(const Ticks &) const = default;
  /// Tells equal ticks in constant time, but not two copies with gaps.
  bool isKnownToBe(const Ticks &other) const {
    return this == &other || (!hasGaps() && *this == other);
  }

  int64_t size() const { return count; }
  bool hasGaps() const { return !listed.empty(); }

  /// The moment of the own bar `own`.
  int64_t operator[](int64_t own) const {
    return hasGaps() ? listed[own] : first + own;
  }

  /// The latest own bar at `moment`, or -1 if there is none yet.
  int64_t getLatest(int64_t moment) const {
    if (!hasGaps())
      return std::clamp<int64_t>(getTickOf(moment) - first, -1, count - 1);
    if (auto index = static_cast<size_t>(moment - first); index < latest.size())
      return latest[index];
    return std::ranges::upper_bound(listed, moment, isEarlierMoment) -
           listed.begin() - 1;
  }

  /// The own bar that is at `moment`, or -1.
  int64_t find(int64_t moment) const {
    if (!hasGaps())
      return moment >= first && moment - first < count ? moment - first : -1;
    int64_t own = getLatest(moment);
    return own >= 0 && (*this)[own] == moment ? own : -1;
  }

private:
  int64_t first = 0, count = 0;
  std::vector<int64_t> listed;
  /// By tick from `first`, unless the bars are too sparse to be worth it.
  std::vector<int32_t> latest;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_TICKS_H
