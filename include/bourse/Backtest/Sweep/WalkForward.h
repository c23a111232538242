// Tests a sweep's winners on bars that the sweep did not see.
#ifndef BOURSE_BACKTEST_SWEEP_WALKFORWARD_H
#define BOURSE_BACKTEST_SWEEP_WALKFORWARD_H

#include "bourse/Backtest/Sweep/Search.h"
#include "bourse/Backtest/Sweep/TestAccount.h"

namespace bourse::backtest {

/// The folds, without their figures. It fails if there are too few bars.
std::vector<Fold> layOutFolds(const Search &search);

/// The winner of each fold's training, as far as the first that fails.
std::vector<Winner> findPicks(Search &search);

/// Trades the picks. It fails as their training did, if it comes that far.
TestAccount walkForward(Search &search, std::span<const Winner> picks,
                        bool keepsPlots);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_WALKFORWARD_H
