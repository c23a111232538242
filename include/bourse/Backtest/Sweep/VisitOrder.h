// The order in which a sweep's rows are run.
#ifndef BOURSE_BACKTEST_SWEEP_VISITORDER_H
#define BOURSE_BACKTEST_SWEEP_VISITORDER_H

#include "bourse/Backtest/Results/SweepTable.h"

namespace bourse::backtest {

/// The grid is halved again and again along its longest side, so that rows
/// which follow each other share their series, whatever the number that fit in
/// memory.
class VisitOrder {
public:
  /// For the `count` combinations from `first` on.
  VisitOrder(std::span<const Axis> axes, size_t first, size_t count);

  /// The row that is visited after `place` others.
  size_t getRow(size_t place);

private:
  /// A part of the grid, from the combination at its first corner.
  struct Box {
    size_t corner, size;
    std::vector<size_t> lengths;
  };

  size_t first;
  std::vector<size_t> strides;
  std::vector<Box> boxes;
  std::vector<size_t> lengths;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_VISITORDER_H
