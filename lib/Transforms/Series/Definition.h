// What a series is made from, and whether that can change within a run.
#ifndef BOURSE_TRANSFORMS_SERIES_DEFINITION_H
#define BOURSE_TRANSFORMS_SERIES_DEFINITION_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Whether `op` defines a series, or looks up a stock for one.
bool namesSeries(mlir::Operation *op);

/// The operations that name one series, inside the loop that reads it.
struct Definition {
  /// Without a loop, it takes all of them.
  Definition(mlir::Value series, mlir::LoopLikeOpInterface loop) {
    add(series, loop);
  }

  llvm::SetVector<mlir::Operation *> ops;
  llvm::SetVector<mlir::Value> leaves;

private:
  void add(mlir::Value value, mlir::LoopLikeOpInterface loop);
};

/// The distinct values that something depends on, sorted.
using Leaves = llvm::SmallVector<const void *, 2>;

void unite(Leaves &leaves, const Leaves &more);

/// Tells the stocks and series whose bars a series has. Equal answers mean
/// equal bars. The clock is null.
class BarSources {
public:
  Leaves find(mlir::Value source);

private:
  llvm::DenseMap<mlir::Value, Leaves> known;
};

/// Tells the values of one function that are the same whenever a run makes
/// them.
class FixedValues {
public:
  explicit FixedValues(mlir::func::FuncOp function);

  bool contains(mlir::Value value);

private:
  const bool runsOnce;
  llvm::DenseMap<mlir::Value, bool> known;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_DEFINITION_H
