#include "bourse/Backtest/Sweep/Shares.h"

#include <algorithm>

namespace bourse::backtest {

Shares::Shares(size_t rows, size_t threads) {
  for (size_t thread = 0; thread < threads; ++thread)
    unclaimed.push_back(
        {rows * thread / threads, rows * (thread + 1) / threads});
}

Shares::Rows Shares::claim(size_t thread, size_t together) {
  std::scoped_lock lock(mutex);
  Rows &own = unclaimed[thread];
  if (own.size() == 0) {
    Rows &longest = *std::ranges::max_element(unclaimed, {}, &Rows::size);
    Rows far{longest.first + longest.size() / 2, longest.end};
    longest.end = far.first;
    own = far;
  }
  size_t parts =
      together == 1
          ? 16
          : std::max<size_t>((own.size() + together - 1) / together, 1);
  Rows batch{own.first, own.first + (own.size() + parts - 1) / parts};
  own.first = batch.end;
  return batch;
}

} // namespace bourse::backtest
