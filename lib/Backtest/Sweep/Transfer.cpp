// Carries a shard's rows from a cluster's job to the command that started it.

#include "bourse/Backtest/Sweep/Transfer.h"

#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

std::string Sweep::save() const {
  std::string bytes;
  put(bytes, table.firstCombination, size());
  for (size_t row = 0; row < size(); ++row) {
    put(bytes, states[row].load());
    if (states[row] == State::Finished)
      put(bytes, table.statistics[row]);
  }
  for (const auto &[row, error] : failures) {
    put(bytes, row, error.status, error.site, error.message.size());
    bytes += error.message;
  }
  return bytes;
}

void Sweep::restore(std::string_view saved) {
  auto first = take<size_t>(saved), count = take<size_t>(saved);
  for (size_t row = first; row < first + count; ++row)
    if ((states.at(row) = take<State>(saved)) == State::Finished)
      table.statistics[row] = take<Statistics>(saved);
  while (!saved.empty()) {
    size_t row = first + take<size_t>(saved);
    Error error{"", take<ExitStatus>(saved), take<Site>(saved)};
    error.message = takeBytes(saved, take<size_t>(saved));
    noteFailure(row, error);
  }
}

} // namespace bourse::backtest
