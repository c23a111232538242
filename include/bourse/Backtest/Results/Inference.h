// What a run's returns say about luck and about the market.
#ifndef BOURSE_BACKTEST_RESULTS_INFERENCE_H
#define BOURSE_BACKTEST_RESULTS_INFERENCE_H

#include "bourse/Backtest/Results/Results.h"

namespace bourse::backtest {

/// The chance that the true Sharpe ratio of `winner` is above the best that
/// luck would give the trials of `sweep`, after Bailey and López de Prado.
double findDeflatedSharpe(const Result &winner, const SweepTable &sweep);

/// The least-squares line of a run's returns over a stock's.
struct Regression {
  Regression(const Result &result, const History &benchmark);

  double beta, alphaPercent;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_INFERENCE_H
