// Answers a strategy's questions about prices and indicators.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/core/List.h"
#include "runtime/market/Indicators.h"

namespace bourse::rt {
namespace {
struct UnstoredSeries final : Object {
  explicit UnstoredSeries(const Series &series) : series(series) {}
  void trace(Heap &heap) const override { heap.mark(series.instrument); }

  Series series;
};
} // namespace

static int getLeastWindow(Indicator kind) { return kind != Indicator::Ago; }

std::optional<SeriesKey> Backtest::makeKey(Indicator kind,
                                           const Instrument &instrument,
                                           double window) const {
  if (instrument.index == Instrument::unknown)
    return std::nullopt;
  if (!takesWindow(kind))
    window =
        kind == Indicator::Wma ? static_cast<double>(setup.terms.wmaWindow) : 1;
  if (!(window >= getLeastWindow(kind)))
    return std::nullopt;
  const History &history = setup.data.symbols[instrument.index];
  // All windows longer than the history give the same values.
  auto longest = static_cast<double>(history.bars.size() + 1);
  auto bars = static_cast<int64_t>(std::min(window, longest));
  if (static_cast<double>(bars) != window && !isWhole(window))
    return std::nullopt;
  return SeriesKey{kind, &history, bars};
}

const Series *Backtest::findStored(const SeriesKey &key) {
  if (auto found = held.find(key); found != held.end())
    return &found->second->series;
  if (isCacheFull)
    return nullptr;
  std::shared_ptr<SeriesCache::Entry> entry = setup.cache.get(key);
  isCacheFull = !entry;
  return entry ? &(held[key] = entry)->series : nullptr;
}

const Series *Backtest::getSeries(Indicator kind, const Instrument &instrument,
                                  double window) {
  if (std::optional<SeriesKey> key = makeKey(kind, instrument, window))
    if (const Series *stored = findStored(*key))
      return stored;
  const Series *series =
      &heap.make<UnstoredSeries>(Series{nullptr, kind, &instrument, window})
           ->series;
  collectIfDue();
  return series;
}

double Backtest::getIndicator(Site site, Indicator kind,
                              const Instrument &instrument, double window) {
  const History &history = getHistory(site, instrument);
  std::optional<SeriesKey> key = makeKey(kind, instrument, window);
  if (!key)
    fail(site, "the number of bars is ", formatRounded(window),
         ", but it must be a whole number, at least ", getLeastWindow(kind),
         window < 0 ? "; a strategy cannot look into the future" : "");
  if (kind == Indicator::Listed)
    return history.isListed(bar);
  bool isOneCell = kind < Indicator::Wma || kind == Indicator::Ago;
  if (const Series *stored = isOneCell ? nullptr : findStored(*key))
    return stored->values[bar];
  double value = notANumber;
  if (int64_t own = history.steps.getLatest(bar); own >= 0)
    computeIndicator(kind, history.bars, key->window, own, {&value, 1});
  return value;
}

double Backtest::quote(Site site, const Instrument &instrument) {
  const History &history = getHistory(site, instrument);
  int64_t own = history.steps.getLatest(bar);
  return own < 0 ? notANumber : history.bars.close[own];
}

double bourseMarketIndicator(Backtest *backtest, Site site, Indicator kind,
                             const Instrument *instrument, double window) {
  return backtest->getIndicator(site, kind, *instrument, window);
}

const Series *bourseMarketSeries(Backtest *backtest, Indicator kind,
                                 const Instrument *instrument, double window) {
  return backtest->getSeries(kind, *instrument, window);
}

double bourseSampleUnstored(Backtest *backtest, Site site,
                            const Series *series) {
  return backtest->getIndicator(site, series->kind, *series->instrument,
                                series->window);
}

double bourseMarketPooledAverage(Backtest *backtest, Site site,
                                 const List *names) {
  backtest->needData(site);
  WeightedSum pool;
  for (Any name : *names) {
    const History &history = backtest->getHistory(
        site, *backtest->lookUp(bourseUnboxString(site, name)->view()));
    int64_t end = history.steps.getLatest(backtest->bar) + 1;
    for (int64_t own = end - std::min(end, backtest->setup.terms.wmaWindow);
         own < end; ++own)
      pool = pool + WeightedSum::of(history.bars, own);
  }
  return pool.getAverage();
}

} // namespace bourse::rt
