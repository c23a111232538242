// One series of each stock, side by side.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_PANEL_H
#define BOURSE_RUNTIME_MARKET_SERIES_PANEL_H

#include "runtime/market/series/Series.h"

namespace bourse::rt {

/// It has a row for each tick of one block, so that a loop over stocks reads in
/// order; see `bourse.market.panel`.
class Panel {
public:
  static constexpr int64_t blockTicks = 512;

  /// Forgets all, and keeps the memory.
  void reset(size_t stocks, int64_t tick);

  /// Null unless it has been filled. The clock must not have gone back.
  const double *find(uint32_t symbol, int64_t tick) const {
    if (tick >= filledUntil[symbol])
      return nullptr;
    const double *cell = getRow(tick) + symbol;
    __builtin_assume(cell != nullptr);
    return cell;
  }

  /// These are by symbol, and padded. A cell counts only before its end.
  const double *getRow(int64_t tick) const {
    return &cells[(tick & (blockTicks - 1)) * stride];
  }
  const int32_t *getEnds() const { return filledUntil.data(); }

  /// Notes a read that found nothing, and gives up to which tick to fill. A
  /// stock that is seldom read is not worth it.
  int64_t findEnd(uint32_t symbol, int64_t tick);
  /// Takes a value for each tick from `tick` to `end`, `step` apart.
  void fill(uint32_t symbol, int64_t tick, int64_t end, const double *values,
            int64_t step);
  /// Asks for the prices that filling that stock will read. The processor
  /// cannot foresee them, since each stock's stretch is short.
  void prefetch(uint32_t symbol, int64_t tick, int64_t end) const;

  /// By symbol; null until it is first read.
  std::vector<Series *> series;

private:
  std::vector<int32_t> filledUntil;
  std::unique_ptr<double[]> cells;
  int64_t stride = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_PANEL_H
