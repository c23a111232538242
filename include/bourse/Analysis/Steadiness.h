// Which Marz code can run without failing a guard.
#ifndef BOURSE_ANALYSIS_STEADINESS_H
#define BOURSE_ANALYSIS_STEADINESS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Only a write can fail a guard, and only one that is not deferred. So an
/// operation is *steady* if it has a form that runs no code of the walker's,
/// and makes a deferred write or none. A function is steady if it is frameless,
/// writes nothing, and has a steady way through each statement.
class SteadinessAnalysis {
public:
  /// The statements from `first` to the jump back at `last`.
  struct Loop {
    bool contains(uint32_t index) const {
      return first <= index && index <= last;
    }

    uint32_t first, last;
  };

  explicit SteadinessAnalysis(mlir::Operation *module);

  /// An `scf.if` is steady if one of its arms is.
  bool isSteady(mlir::Operation &op) const;
  bool isSteady(mlir::Block &block) const;
  /// Whether `loop` has a way on through that statement of its own.
  bool isSteady(GridStatementOp statement, Loop loop) const;

  /// Null unless that function is steady.
  GridBodyOp findSteadyBody(mlir::FlatSymbolRefAttr function) const {
    return functions.lookup(function.getAttr());
  }

  /// The loops that can go round in steady code, as all within them can. Inner
  /// ones come first.
  llvm::SmallVector<Loop>
  findSteadyLoops(llvm::ArrayRef<GridStatementOp> statements) const;

private:
  bool isSteadyFunction(GridBodyOp body) const;

  llvm::DenseMap<mlir::StringAttr, GridBodyOp> functions;
};

/// If `value` is a square root that is only compared, as in `d <= n ** 0.5`,
/// what it is the root of; else null. Squares can be compared instead.
mlir::Value getComparedRadicand(mlir::Value value);

/// The code of a constant string of one ASCII character.
std::optional<int64_t> getCharacterCode(mlir::Value value);

} // namespace bourse

#endif // BOURSE_ANALYSIS_STEADINESS_H
