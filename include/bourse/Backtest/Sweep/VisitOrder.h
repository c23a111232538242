// The order in which a sweep's rows are run.
#ifndef BOURSE_BACKTEST_SWEEP_VISITORDER_H
#define BOURSE_BACKTEST_SWEEP_VISITORDER_H

#include "bourse/Backtest/Results/SweepTable.h"

namespace bourse::backtest {

/// The rows of the `count` combinations from `first` on. The grid is halved
/// again and again along its longest side, so that neighbours in the list share
/// their series, whatever the number that fit in memory.
std::vector<uint32_t> orderVisits(std::span<const Axis> axes, size_t first,
                                  size_t count);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_VISITORDER_H
