// Divides a sweep's rows among its threads.
#ifndef BOURSE_BACKTEST_SWEEP_SHARES_H
#define BOURSE_BACKTEST_SWEEP_SHARES_H

#include <mutex>
#include <vector>

namespace bourse::backtest {

/// Each thread has one stretch of the rows, since neighbours share series. One
/// that is done takes over the far half of the longest that is left.
class Shares {
public:
  /// Places in the order of the visits.
  struct Rows {
    size_t size() const { return end - first; }

    size_t first, end;
  };

  Shares(size_t rows, size_t threads);

  /// The next few rows for `thread`, or about as many as it takes `together`;
  /// none once all have been claimed.
  Rows claim(size_t thread, size_t together = 1);

private:
  std::mutex mutex;
  std::vector<Rows> unclaimed;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SHARES_H
