// Tests a sweep's winners on bars that the sweep did not see.
#ifndef BOURSE_BACKTEST_SWEEP_WALKFORWARD_H
#define BOURSE_BACKTEST_SWEEP_WALKFORWARD_H

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

/// Gives the test runs, joined. `whole` covers all the bars that may be used.
Result walkForward(Setup setup, const Basis &whole, const SweepOptions &options,
                   const std::vector<Parameter> &fixed, bool keepsPlots);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_WALKFORWARD_H
