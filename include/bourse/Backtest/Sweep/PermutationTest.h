// Repeats a search on shuffled prices, to see how well luck alone does.
#ifndef BOURSE_BACKTEST_SWEEP_PERMUTATIONTEST_H
#define BOURSE_BACKTEST_SWEEP_PERMUTATIONTEST_H

#include "bourse/Backtest/Results/Verdict.h"
#include "bourse/Backtest/Sweep/Search.h"
#include "bourse/Backtest/Sweep/Shuffler.h"

namespace bourse::backtest {

class PermutationTest {
public:
  explicit PermutationTest(const Search &real)
      : winners(real.options.permutations), real(real),
        shuffler(real.setup.data, real.period) {}

  /// Does this shard's shuffles, as far as the first that fails.
  void run();
  /// It fails as the first shuffle did that failed.
  Verdict judge(const Statistics &statistics) const;

  /// Of each shuffle.
  std::vector<Winner> winners;

private:
  Winner repeat(PriceData &data, size_t number, size_t threads) const;

  const Search &real;
  const Shuffler shuffler;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_PERMUTATIONTEST_H
