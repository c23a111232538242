// Advances one stream for eight stocks at once, each in a lane of its kernel.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_BATCH_H
#define BOURSE_RUNTIME_MARKET_SERIES_BATCH_H

#include "bourse/Base/WideVectors.h"
#include "runtime/market/series/Workspace.h"

#include <map>

namespace bourse::rt {

struct BatchModel;

/// It goes by blocks of ticks. Each lane counts its own stock's bars, so the
/// calendars may differ.
class Batch {
public:
  static constexpr int64_t blockTicks = 256;
  /// The numbers of a block: a row of eight with the values before it, and then
  /// one for each bar. A lane with fewer bars than others ends in junk.
  static constexpr int64_t blockWords = (blockTicks + 9) * laneCount;

  /// For the eight stocks from `first` on.
  Batch(BatchModel &model, const History *first)
      : model(model), stocks(first) {}

  /// Gives the rows of a block. No batch of the thread may have been asked for
  /// one after `latest`, nor this one for this or a later one. `scratch` has
  /// the model's `scratchBlocks`, and the rows are in the first or elsewhere.
  const double *read(int64_t block, int64_t latest, double *scratch,
                     Workspace &workspace);

private:
  using Counts = std::array<int64_t, laneCount>;

  Counts countBarsBefore(int64_t block) const;
  void skipTowards(int64_t block);
  void advance(int64_t block, int64_t latest, double *rows, double *scratch,
               Workspace &workspace);
  void runKernel(const Counts &goals, int64_t bars,
                 std::span<const double *> inputRows, double *output,
                 Workspace &workspace);

  BatchModel &model;
  const History *stocks;
  std::vector<Batch> inputs;
  int64_t nextBlock = 0;
  /// The kernel's words, with a lane for each stock.
  AlignedNumbers state;
  /// By lane: the bar that it started at, the next, and the value before that.
  Counts starts{}, ends{};
  std::array<double, laneCount> lastValues{};
};

/// An `across` stream or a column, of no stock in particular. While it has
/// several owners, its latest block is worked out once for them all.
struct BatchModel : std::enable_shared_from_this<BatchModel> {
  /// Its owner's share of it, and of its inputs.
  size_t countBytes() const;

  std::span<const History> stocks;
  /// As it was defined for any one stock; null for a column.
  const Series *stream = nullptr;
  Indicator column{};
  std::vector<std::shared_ptr<BatchModel>> inputs;
  int64_t scratchBlocks = 1;
  /// What the owners share.
  std::vector<Batch> batches;
  AlignedNumbers rows;
};

/// Gives equal requests one model.
class BatchModels {
public:
  /// Null unless `series`, as it is defined for `stock`, can serve all.
  std::shared_ptr<BatchModel> find(const Series &series, const History &stock,
                                   std::span<const History> stocks);
  void clear() { byKey.clear(); }
  void trace(Heap &heap) const;

private:
  std::map<std::vector<uint64_t>, std::weak_ptr<BatchModel>> byKey;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_BATCH_H
