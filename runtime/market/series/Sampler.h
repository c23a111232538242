// Works out the values of series: a few bars at a time, or all once that pays.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H
#define BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H

#include "runtime/core/Run.h"
#include "runtime/market/series/SeriesTable.h"

namespace bourse::rt {

/// A value is the same to the last bit whichever way it is worked out. So is an
/// error: a formula's at the current bar is reported, and one at an earlier bar
/// gives NaN.
class Sampler {
public:
  /// The most loop iterations that a formula may take at one bar.
  static constexpr int64_t maxFormulaSteps = 10000000;

  /// The ticks that the running formula is to record. It reads the market at
  /// `tick`, which moves along them.
  struct Frame {
    double *out = nullptr;
    int64_t first = 0, end = 0;
    /// The same, if several bars may be recorded at once; else 0.
    int64_t vectorEnd = 0;
    /// Set if the formula is adding to its own past.
    Series *recursive = nullptr;
  };

  Sampler(const PriceData &data, SeriesTable &table, Run &run)
      : data(data), table(table), run(run) {}

  double sample(Site site, Series &series);
  /// The value that `input` had `bars` of its own bars ago.
  double sampleAgo(Site site, Series &input, int64_t bars);
  /// Says that the running formula is about to sample `series` at each of its
  /// ticks.
  void prepare(Series &series);

  /// Says that a scan could not skip bars, because `series` is not stored.
  void noteMiss(Series &series);

  /// Takes the running formula's value, and gives whether it has another tick.
  bool record(double value) {
    if (tick >= frame.end) [[unlikely]]
      return false;
    frame.out[tick - frame.first] = value;

    return ++tick < frame.end;
  }

  bool isInFormula() const { return nesting > 0; }

  /// The tick at which the market is read.
  int64_t tick = 0;
  Frame frame;

private:
  /// Sets a frame up, and puts the clock back afterwards.
  class Excursion;

  void check(Site site, Series &series);
  void charge(Series &series, int64_t work);
  bool store(Series &series);
  void fill(Series &series);
  bool tryAlias(Series &series);
  void read(Series &series, int64_t first, std::span<double> out);
  void compute(Series &series, int64_t first, std::span<double> out);
  void computeMovingPart(Series &series, int64_t first, std::span<double> out);
  void correlate(Series &series, int64_t first, std::span<double> out);
  void evaluate(Series &series, int64_t first, int64_t end, double *out);
  void extend(Series &series, int64_t count);
  void spread(Series &series, int64_t first, int64_t end);

  const PriceData &data;
  SeriesTable &table;
  Run &run;

  /// The tick that the program is at, while a formula runs.
  int64_t trueTick = 0;
  int nesting = 0;
  uint64_t runningCycles = 0;
  int laterFailures = 0;
};

[[noreturn]] void failUnknownSymbol(Site site, const PriceData &data,
                                    std::string_view name);
[[noreturn]] void failBadWindow(Site site, Indicator kind, double window);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SAMPLER_H
