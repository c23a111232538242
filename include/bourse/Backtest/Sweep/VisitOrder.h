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

  /// A box, or a half of another part: `size` places from `start` on.
  struct Part {
    bool has(size_t place) const { return place - start < size; }

    size_t start, size, corner;
    /// The side that was halved to make it.
    size_t axis = 0, lengthBefore = 0;
  };

  size_t first;
  std::vector<size_t> strides;
  std::vector<Box> boxes;
  /// The parts that led to the last row, and the sides of the smallest.
  std::vector<Part> path;
  std::vector<size_t> lengths;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_VISITORDER_H
