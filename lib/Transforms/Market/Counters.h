// Variables that a loop raises or lowers by a constant, as it counts bars.
#ifndef BOURSE_TRANSFORMS_MARKET_COUNTERS_H
#define BOURSE_TRANSFORMS_MARKET_COUNTERS_H

#include "mlir/Dialect/SCF/IR/SCF.h"

namespace bourse {

/// It is guessed to go on as it went in the last iteration. Whoever relies on
/// the guess must check it.
struct Counter {
  /// `value` must be defined in one of the two blocks of `loop`.
  static std::optional<Counter> find(mlir::scf::WhileOp loop,
                                     mlir::Value value);

  /// Sets `moves` and `stride` before `wait`, which stands in the value's
  /// block. The loop gives way to one that also carries the last value.
  void guess(mlir::scf::WhileOp &loop, mlir::Operation *wait);
  /// Lets all after `scan` see it as that many iterations have left it.
  void passOver(mlir::Operation *scan, mlir::Value skipped);

  mlir::Value value;
  /// The constants that an iteration may add.
  llvm::SmallVector<double, 2> strides{};
  mlir::Value moves{}, stride{};
  /// Where the loop passes the last value on.
  unsigned carriedAt = 0;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_MARKET_COUNTERS_H
