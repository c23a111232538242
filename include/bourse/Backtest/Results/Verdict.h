// What a permutation test has found.
#ifndef BOURSE_BACKTEST_RESULTS_VERDICT_H
#define BOURSE_BACKTEST_RESULTS_VERDICT_H

#include "bourse/Backtest/Results/Statistics.h"

namespace bourse::backtest {

struct Verdict {
  double getPValue() const {
    return static_cast<double>(1 + asGood) /
           static_cast<double>(1 + shuffled.size());
  }
  bool isSignificant() const { return getPValue() <= 0.05; }
  /// In one sentence.
  std::string describe() const;

  /// What was compared, and its real value.
  const Figure *figure;
  double real;
  /// The best of each shuffle.
  std::vector<double> shuffled{};
  int64_t asGood = 0;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_VERDICT_H
