// Finds a backtest's series by what they are, and bounds the memory that they
// take.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H

#include "runtime/market/series/Series.h"
#include "runtime/market/series/SeriesMemory.h"

#include <array>
#include <deque>
#include <functional>
#include <map>

namespace bourse::rt {

/// It belongs to one thread, and outlasts that thread's runs. No request fails:
/// a bad one gives a series that fails when it is sampled.
class SeriesTable final : Object {
public:
  SeriesTable(const PriceData &data, size_t budget);

  void startRun();

  /// The stored values of an indicator that this run has used, or null.
  const double *findReady(Indicator kind, const History &history,
                          double window) const {
    for (const Ready *entry = ready[history.index].data(); entry->values;
         ++entry)
      if (entry->window == window && entry->kind == kind && !history.isDerived)
        return entry->values;
    return nullptr;
  }
  void noteReady(const Series &series, double window);

  Series &getStock(Indicator kind, const Instrument &instrument, double window);
  Series &getParabolic(const Instrument &instrument, double tick, double limit);
  Series &getCalendar(Calendar field);
  Series &getMoving(Indicator kind, Series &input, double window);
  Series &getCorrelation(Series &x, Series &y, double window);
  /// `kinds` has a letter for each of `words`; see `bourse.market.apply`.
  /// `find` looks a stock up.
  Series &
  getFormula(FormulaFunction *function, int32_t cycle, bool dependsOnRun,
             std::string_view kinds, const uint64_t *words,
             const std::function<const History *(std::string_view)> &find);

  /// Keeps a series that is in use from being the next to lose its storage.
  void touch(Series &series) { series.lastUse = ++clock; }
  /// Gives `series` storage, which others may lose.
  void allocate(Series &series);
  /// Takes its values away from a series and from those that point into it.
  void release(Series &series);
  static void dropAliases(Series &series);

private:
  struct Recent {
    const Instrument *instrument = nullptr;
    Indicator kind{};
    double window = 0;
    Series *series = nullptr;
  };

  struct Ready {
    const double *values = nullptr;
    double window = 0;
    Indicator kind{};
  };

  void makeRoom();
  void trace(Heap &heap) const override;
  Series &use(Series &series);
  /// Finds the series whose key is `scratch`, or makes one and calls `define`
  /// on it.
  template <typename Define>
  Series &intern(Define define);
  Series &findStock(Indicator kind, const Instrument &instrument,
                    double window);
  Series &makeUnknown(const Instrument &instrument);
  void collect();
  uint64_t keep(char kind, uint64_t word);
  const Ticks *unite(std::vector<const Ticks *> parts);

  const PriceData &data;
  const Ticks allTicks;
  const size_t capacity;
  Heap heap;
  std::unordered_map<std::string_view, Series *> byKey;
  std::map<std::vector<const Ticks *>, Ticks> unions;
  /// Those that have storage.
  std::vector<Series *> stored;
  SeriesMemory memory;
  /// By symbol, for loops over stocks, which ask anew at each bar.
  std::vector<std::array<Recent, 4>> recent;
  /// By symbol; each list ends with a null.
  std::vector<std::array<Ready, 11>> ready;
  /// Stored formulas, and windows over them, that only one run has wanted;
  /// oldest first.
  std::deque<Series *> newcomers;
  std::string scratch;
  int64_t clock = 0, run = 0;
  size_t madeSinceCollection = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SERIESTABLE_H
