#include "bourse/Backtest/Sweep/Shares.h"

#include <algorithm>

namespace bourse::backtest {

Shares::Shares(Rows rows, size_t threads) {
  for (; threads > 0; --threads) {
    unclaimed.push_back(rows.first(rows.size() / threads));
    rows = rows.subspan(unclaimed.back().size());
  }
}

Shares::Rows Shares::claim(size_t thread) {
  constexpr size_t parts = 16;
  std::scoped_lock lock(mutex);
  Rows &own = unclaimed[thread];
  if (own.empty()) {
    Rows &longest = *std::ranges::max_element(unclaimed, {}, &Rows::size);
    size_t kept = longest.size() / 2;
    own = longest.subspan(kept);
    longest = longest.first(kept);
  }
  Rows batch = own.first((own.size() + parts - 1) / parts);
  own = own.subspan(batch.size());
  return batch;
}

} // namespace bourse::backtest
