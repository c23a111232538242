// Carries a shard's rows from a cluster's job to the command that started it.

#include "bourse/Backtest/Sweep/Sweep.h"

#include <cstring>
#include <utility>

namespace bourse::backtest {

template <typename... Parts>
static void put(std::string &bytes, const Parts &...parts) {
  (bytes.append(reinterpret_cast<const char *>(&parts), sizeof(Parts)), ...);
}

static std::string_view takeBytes(std::string_view &bytes, size_t count) {
  if (bytes.size() < count)
    fail({}, "a job's rows are damaged; delete the folder .bourse-slurm-* and "
             "try again");
  return std::exchange(bytes, bytes.substr(count)).substr(0, count);
}

template <typename Part>
static Part take(std::string_view &bytes) {
  Part part;
  std::memcpy(&part, takeBytes(bytes, sizeof part).data(), sizeof part);
  return part;
}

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
