// One series of each stock, side by side.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_PANEL_H
#define BOURSE_RUNTIME_MARKET_SERIES_PANEL_H

#include "runtime/market/series/Batch.h"

namespace bourse::rt {

/// It has a row for each tick of one block, so that a loop over stocks reads in
/// order; see `bourse.market.panel`.
class Panel {
public:
  static constexpr int64_t blockTicks = Batch::blockTicks;

  /// Other runs may use it whenever one leaves a block.
  struct Room {
    AlignedNumbers cells;
    /// Whose values the batches' cells have, and by batch from which tick on.
    std::weak_ptr<BatchModel> model;
    std::vector<int64_t> firstTicks;
  };

  /// Forgets all.
  void reset(size_t stocks, int64_t tick, Room &shared);
  /// Says what its cells are, before any is filled. Flags are small enough for
  /// a room of their own.
  void setCells(bool areFlags, double ofUnlisted);

  /// See `bourse.market.peek`.
  using Flags = int16_t;
  static Flags toFlags(double number) {
    return static_cast<Flags>(
        static_cast<int32_t>(number < 0x1p15 ? number : 0x1p15));
  }

  /// Null unless it has been filled. The clock must not have gone back.
  template <typename Cell>
  const Cell *find(uint32_t symbol, int64_t tick) const {
    if (tick >= filledUntil[symbol])
      return nullptr;
    const Cell *cell = getRow<Cell>(tick) + symbol;
    __builtin_assume(cell != nullptr);
    return cell;
  }

  /// These are by symbol, and padded. A cell counts only before its end.
  template <typename Cell>
  Cell *getRow(int64_t tick) const {
    return static_cast<Cell *>(cells) + (tick & (blockTicks - 1)) * stride;
  }
  const int32_t *getEnds() const { return filledUntil.data(); }

  /// Notes a read that found nothing, and gives up to which tick to fill. A
  /// stock that is seldom read is not worth it.
  int64_t findEnd(uint32_t symbol, int64_t tick);
  /// Takes a value for each tick from `tick` to `end`, `step` apart.
  void fill(uint32_t symbol, int64_t tick, int64_t end, const double *values,
            int64_t step);

  /// Lets an `across` stream, as it is defined for `stock`, serve all full
  /// batches of `stocks`, if it can.
  void share(Series &stream, const History &stock,
             std::span<const History> stocks, BatchModels &models);
  bool isBatched(uint32_t symbol) const {
    return symbol < batches.size() * laneCount;
  }
  /// Fills the rest of the block for the symbol's batch, up to `ticks`, and
  /// gives the symbol's value.
  double fillBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                   Workspace &workspace);
  /// Prepares that for the block that starts at `tick`, if the batch was read
  /// in the block before and no other run will write over it.
  void prepareBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                    Workspace &workspace) {
    if (hasFlags && isBatched(symbol) && filledUntil[symbol] == tick)
      writeBatch(symbol, tick, ticks, workspace);
  }

  size_t countBytes() const;

  /// By symbol; null until it is first read.
  std::vector<Series *> series;

private:
  void write(uint32_t symbol, int64_t tick, int64_t end, const double *values,
             int64_t step);
  void writeBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                  Workspace &workspace);

  bool hasFlags = false;
  /// The value of a stock that has no bar yet.
  double unlisted = 0;
  std::vector<int32_t> filledUntil;
  Room ownRoom;
  Room *room = nullptr;
  void *cells = nullptr;
  int64_t stride = 0;
  std::shared_ptr<BatchModel> model;
  std::vector<Batch> batches;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_PANEL_H
