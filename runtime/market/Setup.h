// What all the runs of one command share.
#ifndef BOURSE_RUNTIME_MARKET_SETUP_H
#define BOURSE_RUNTIME_MARKET_SETUP_H

#include "runtime/market/account/Terms.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

struct Setup {
  bool hasData() const { return !data.symbols.empty(); }

  const Program &program;
  const PriceData &data;
  Period period;
  Terms terms;
  int64_t maxSteps = noLimit;
  /// The bytes that one thread's archive of series may take.
  size_t seriesBudget = 256 << 20;
  /// A bit for each of the program's parameters that a sweep varies; the last
  /// stands for all later ones.
  uint64_t axes = 0;
  int64_t maxDepth = defaultMaxDepth;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SETUP_H
