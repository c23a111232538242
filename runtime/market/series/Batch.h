// Advances one stream for eight stocks at once, each in a lane of its kernel.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_BATCH_H
#define BOURSE_RUNTIME_MARKET_SERIES_BATCH_H

#include "bourse/Base/WideVectors.h"
#include "runtime/market/series/Workspace.h"

namespace bourse::rt {

/// Each lane counts its own stock's bars, so the calendars may differ.
class Batch {
public:
  /// The most ticks that it fills at once.
  static constexpr int64_t blockTicks = 256;

  /// An `across` stream, as it was defined for any one stock.
  struct Model {
    const Series *stream = nullptr;
    /// What its inputs are of that stock.
    std::vector<Indicator> columns;
  };

  /// Starts again, with the eight stocks from `first` on.
  void reset(const Model &newModel, const History *first);

  /// Writes eight values for each tick from `tick` to `end`, `stride` apart. A
  /// stock that has no bar yet gets `unlisted`. The ticks must not go back.
  void fill(int64_t tick, int64_t end, double *cells, int64_t stride,
            double unlisted, Workspace &workspace);

private:
  using Counts = std::array<int64_t, laneCount>;

  Counts countBarsUntil(int64_t tick) const;
  void runKernel(const Counts &goals, int64_t bars, double *output,
                 Workspace &workspace);
  void advance(const Counts &goals, double *output, Workspace &workspace);

  const Model *model = nullptr;
  const History *stocks = nullptr;
  /// The kernel's words, with a lane for each stock.
  AlignedNumbers state;
  /// By lane: the bar that it started at, the next, and the value before that.
  Counts starts{}, ends{};
  std::array<double, laneCount> latest{};
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_BATCH_H
