// The economy's entry points that compiled code may inline.

#include "runtime/economy/Economy.h"

namespace bourse::rt {

void bourseMarketPay(Economy *economy, Site site, PaidOperation operation) {
  int64_t &allowance = economy->allowance[static_cast<size_t>(operation)];
  if (allowance > 0) [[likely]]
    --allowance;
  else
    bourseMarketPaySlowly(economy, site, operation);
}

bool bourseMarketPrepay(Economy *economy, int64_t steps, int64_t ifs,
                        int64_t gotos, int64_t characters, int64_t reads,
                        int64_t writes) {
  const int64_t units[paidOperations] = {ifs, gotos, characters, reads, writes};
  if (economy->stepsLeft < steps) [[unlikely]]
    return false;
  // Once inlined, the counts are constants and the zero ones vanish.
  for (size_t i = 0; i < paidOperations; ++i)
    if (units[i] != 0 && economy->allowance[i] < units[i]) [[unlikely]]
      return false;
  economy->stepsLeft -= steps;
  for (size_t i = 0; i < paidOperations; ++i)
    if (units[i] != 0)
      economy->allowance[i] -= units[i];
  return true;
}

void bourseMarketUse(Economy *economy, Site site, int32_t variable) {
  if (economy->tenancies[variable] != Economy::Tenancy::Usable) [[unlikely]]
    bourseMarketUnusable(economy, site, variable);
}

double bourseMemoryRead(Economy *economy, Site site, double position) {
  if (double *cell = economy->memory.findDense(position)) [[likely]]
    return *cell;
  return bourseMemoryReadSparse(economy, site, position);
}

void bourseMemoryWrite(Economy *economy, Site site, double position,
                       double value) {
  if (double *cell = economy->memory.findDense(position)) [[likely]]
    *cell = value;
  else
    bourseMemoryWriteSparse(economy, site, position, value);
}

} // namespace bourse::rt
