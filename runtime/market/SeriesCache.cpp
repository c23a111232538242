#include "runtime/market/SeriesCache.h"

#include "bourse/Base/Numbers.h"
#include "runtime/market/Indicators.h"

namespace bourse::rt {

// However long the data, the few series of an ordinary strategy must fit.
static constexpr size_t leastCapacity = 16;

SeriesCache::SeriesCache(size_t bars, size_t budget)
    : bars(bars),
      capacity(std::max(leastCapacity,
                        budget / (bars * sizeof(double) + 4 * sizeof(Entry)))) {
}

void SeriesCache::compute(const SeriesKey &key, Entry &entry) const {
  const History &history = *key.history;
  std::vector<double> &values = entry.values;
  values.assign(bars + padding, notANumber);
  int64_t count = std::ssize(history.bars);
  computeIndicator(key.kind, history.bars, key.window, 0,
                   std::span(values).first(count));
  // Spreads the symbol's own bars over the timeline, from the back, so that
  // none is overwritten before it is read.
  auto end = static_cast<int64_t>(bars);
  for (int64_t own = count - 1; own >= 0; --own) {
    int64_t start = history.steps[own];
    std::fill(&values[start], &values[end], double{values[own]});
    end = start;
  }
  std::fill_n(values.begin(), end, notANumber);
  if (key.kind == Indicator::Listed)
    for (size_t step = 0; step < bars; ++step)
      values[step] = history.isListed(static_cast<int64_t>(step));
  entry.series = {values.data(), key.kind, key.history,
                  static_cast<double>(key.window)};
}

std::shared_ptr<SeriesCache::Entry> SeriesCache::get(const SeriesKey &key) {
  std::shared_ptr<Entry> entry;
  {
    std::scoped_lock lock(mutex);
    if (entries.size() >= capacity && !entries.contains(key)) {
      std::erase_if(entries, [](const auto &pair) {
        return pair.second.use_count() == 1;
      });
      if (entries.size() >= capacity)
        return nullptr;
    }
    std::shared_ptr<Entry> &slot = entries[key];
    if (!slot)
      slot = std::make_shared<Entry>();
    entry = slot;
  }
  std::call_once(entry->computed, [&] { compute(key, *entry); });
  return entry;
}

} // namespace bourse::rt
