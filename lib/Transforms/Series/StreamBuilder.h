// Fills the region of a `bourse.stream`.
#ifndef BOURSE_TRANSFORMS_SERIES_STREAMBUILDER_H
#define BOURSE_TRANSFORMS_SERIES_STREAMBUILDER_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Builds inside a stream that has no inputs yet.
class StreamBuilder : public mlir::ImplicitLocOpBuilder {
public:
  /// Makes an empty stream at the insertion point of `outside`.
  static StreamOp createEmpty(mlir::OpBuilder &outside, mlir::Location loc,
                              mlir::ValueRange over);

  explicit StreamBuilder(StreamOp stream);

  /// What the region sees of a series or a number from outside.
  mlir::Value input(mlir::Value outer);
  /// An argument that has at each bar what `keep` was given at the one before.
  mlir::Value addKept();
  void keep(mlir::Value argument, mlir::Value next) { kept[argument] = next; }
  /// Adds the work of a stream or a delay, and gives its value. `read` gives
  /// what a value from outside is here.
  mlir::Value takeIn(mlir::Operation *part,
                     llvm::function_ref<mlir::Value(mlir::Value)> read);
  void finish(mlir::Value result);

private:
  StreamOp stream;
  llvm::DenseMap<mlir::Value, mlir::Value> inputs, kept;
};

/// Whether `op` is a pure way to name a series, which runs nothing.
bool definesSeries(mlir::Operation *op);

/// The name in `loc`, if it has one, at the place of `other`.
mlir::Location moveTo(mlir::Location loc, mlir::Location other);

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_STREAMBUILDER_H
