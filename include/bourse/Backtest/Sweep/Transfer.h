// The bytes in which a cluster's job leaves its findings for the same program.
#ifndef BOURSE_BACKTEST_SWEEP_TRANSFER_H
#define BOURSE_BACKTEST_SWEEP_TRANSFER_H

#include "bourse/Base/Error.h"

#include <cstring>
#include <utility>

namespace bourse::backtest {

template <typename... Parts>
void put(std::string &bytes, const Parts &...parts) {
  (bytes.append(reinterpret_cast<const char *>(&parts), sizeof(Parts)), ...);
}

inline std::string_view takeBytes(std::string_view &bytes, size_t count) {
  if (bytes.size() < count)
    base::fail(
        {}, "a job's rows are damaged; delete the folder .bourse-slurm-* and "
            "try again");
  return std::exchange(bytes, bytes.substr(count)).substr(0, count);
}

template <typename Part>
Part take(std::string_view &bytes) {
  Part part;
  std::memcpy(&part, takeBytes(bytes, sizeof part).data(), sizeof part);
  return part;
}

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_TRANSFER_H
