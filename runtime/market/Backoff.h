// Spares a run the searches that keep finding nothing to skip.
#ifndef BOURSE_RUNTIME_MARKET_BACKOFF_H
#define BOURSE_RUNTIME_MARKET_BACKOFF_H

#include <algorithm>
#include <cstdint>

namespace bourse::rt {

/// A search that stops at once costs more than the iteration. After each such,
/// twice as many iterations pass without one.
class Backoff {
public:
  bool isDue() { return --pause < 0; }
  /// How far a search may go whose find can still be cut short. What that
  /// wastes is then in proportion to the bars that are passed.
  int64_t getReach() const { return 64 + 4 * lastSkipped; }
  void note(int64_t skipped) {
    lastSkipped = skipped;
    constexpr int64_t longestPause = 31;
    pause = skipped > 0 ? 0 : penalty / 2;
    penalty = skipped > 0 ? 0 : std::min(2 * penalty + 1, 2 * longestPause);
  }

private:
  int64_t pause = 0, penalty = 0, lastSkipped = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKOFF_H
