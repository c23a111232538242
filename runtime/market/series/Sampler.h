// Advances series a block of bars at a time, as far as they are read.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H
#define BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H

#include "runtime/core/Run.h"
#include "runtime/market/series/SeriesTable.h"

namespace bourse::rt {

/// A value is the same to the last bit however its series came to that bar. So
/// is an error: a formula's at the current bar is reported, and one at an
/// earlier bar gives NaN.
class Sampler {
public:
  /// The most loop iterations that a formula may take at one bar.
  static constexpr int64_t maxFormulaSteps = 10000000;

  Sampler(const PriceData &data, SeriesTable &table, Run &run);

  /// The value that `series` had `distance` of its own bars ago.
  double sample(Site site, Series &series, int64_t distance);
  /// See `bourse.market.peek`.
  double peek(Series &series);
  /// Gives the values from the current tick on, up to `end` if they can be had.
  std::span<const double> showUntil(Series &series, int64_t end);
  /// Brings this tick or the next into the view, if that can be done.
  void prepareScan(Series &series, int64_t tick);

  /// Takes the running formula's value, and gives whether it has another bar.
  bool record(double value) {
    if (frame.left == 0) [[unlikely]]
      return false;
    *frame.out++ = value;
    ++*frame.bar;
    run.stepsLeft = maxFormulaSteps;
    if (--frame.left > 0)
      moment = (*frame.ticks)[*frame.bar];
    return frame.left > 0;
  }

  bool isInFormula() const { return nesting > 0; }

  /// The moment at which the market is read. Outside formulas it is a tick.
  int64_t moment = 0;

private:
  /// The bars that the running formula has still to record.
  struct Frame {
    double *out = nullptr;
    int64_t *bar = nullptr;
    int64_t left = 0;
    const Ticks *ticks = nullptr;
  };
  /// Sets a frame up, and puts the clock back afterwards.
  class Excursion;
  /// The bars from `first` that must be had, and those that would be welcome.
  struct Stretch {
    int64_t first, need, hope;
  };

  void check(Series &series);
  void show(Series &series, int64_t at, int64_t wanted = 64);
  void fetch(Series &series, int64_t first, int64_t need);
  void restart(Series &series, int64_t first);
  void advance(Series &series, int64_t first, int64_t need);
  int64_t findFirstKept(const Series &series, int64_t first) const;
  double *makeRoom(Series &series, int64_t first, int64_t end);
  std::span<const double> read(Series &series, Stretch bars, double *scratch);
  std::span<const double> readOn(const Ticks &ticks, Series &series,
                                 Stretch bars, double *scratch);
  bool borrow(Series &delay, int64_t first, int64_t need);
  void runDelay(Series &series, int64_t first, Stretch bars);
  void runKernel(Series &series, int64_t first, Stretch bars);
  void runFormula(Series &series, int64_t &bar, Stretch bars, double *out);
  /// The earliest tick at which another run may yet read it.
  int64_t getFirstWanted(const Series &series) const {
    return series.owner == 0 ? table.legStart : never;
  }
  bool isInRunningCycle(const Series &series) const {
    return series.isRunning || (series.cycles & runningCycles);
  }

  const int64_t tickCount, maxBlock;
  SeriesTable &table;
  Run &run;
  Frame frame;
  /// The earliest tick that anything under way is at.
  int64_t anchor = INT64_MAX;
  int nesting = 0;
  uint64_t runningCycles = 0;
  bool feedsArchive = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H
