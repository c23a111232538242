// Indicators for all bars, computed once and shared between runs.
#ifndef BOURSE_RUNTIME_MARKET_SERIESCACHE_H
#define BOURSE_RUNTIME_MARKET_SERIESCACHE_H

#include "runtime/market/PriceData.h"

#include <mutex>

namespace bourse::rt {

/// What `bourse.market.series` gives.
struct Series {
  /// A value for each bar of the timeline, and padding for a scan's last step.
  /// Null if the request is invalid or did not fit in the cache.
  const double *values;
  Indicator kind;
  const Instrument *instrument;
  double window;
};

struct SeriesKey {
  bool operator==(const SeriesKey &) const = default;

  struct Hash {
    size_t operator()(const SeriesKey &key) const {
      return (key.window * 16 + static_cast<size_t>(key.kind)) * 1000003 +
             key.history->index;
    }
  };

  Indicator kind;
  const History *history;
  int64_t window;
};

/// A cache with a bound on its size, for any number of threads.
class SeriesCache {
public:
  struct Entry {
    Series series;
    std::vector<double> values;
    std::once_flag computed;
  };
  using Table =
      std::unordered_map<SeriesKey, std::shared_ptr<Entry>, SeriesKey::Hash>;

  static constexpr size_t defaultBudget = 256 << 20;
  static constexpr size_t padding = 8;

  explicit SeriesCache(size_t bars, size_t budget = defaultBudget);

  /// Gives null if the cache is full of series that somebody holds.
  std::shared_ptr<Entry> get(const SeriesKey &key);

private:
  void compute(const SeriesKey &key, Entry &entry) const;

  size_t bars;
  size_t capacity;
  std::mutex mutex;
  Table entries;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIESCACHE_H
