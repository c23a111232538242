// Builds `scf` control flow in which variables are SSA values.
#ifndef BOURSE_FRONTEND_STL_STRUCTUREDBUILDER_H
#define BOURSE_FRONTEND_STL_STRUCTUREDBUILDER_H

#include "mlir/IR/Builders.h"
#include "llvm/ADT/MapVector.h"

namespace bourse::stl {

/// Tracks each variable's current value. A branch or a loop yields exactly the
/// variables that it assigns, so the work is linear in the program's size.
class StructuredBuilder : public mlir::ImplicitLocOpBuilder {
public:
  using ImplicitLocOpBuilder::ImplicitLocOpBuilder;

  /// Any address serves as the identity of a variable.
  using Key = const void *;
  /// Emits a branch, and gives the value that it yields, if any.
  using Arm = llvm::function_ref<mlir::Value()>;

  /// A variable that is not assigned on this path has its type's default.
  mlir::Value read(Key key, mlir::Type type);
  /// Null if it is not assigned on this path.
  mlir::Value lookUp(Key key) const { return values.lookup(key); }
  void write(Key key, mlir::Value value);

  mlir::Value emitIf(mlir::Value condition, Arm thenArm, Arm elseArm = {});

  /// `carried` must list every variable that `condition` or `body` assigns.
  void emitWhile(const llvm::MapVector<Key, mlir::Type> &carried, Arm condition,
                 llvm::function_ref<void()> body);

  /// Runs `body`, undoes its assignments and gives the values that they made.
  llvm::MapVector<Key, mlir::Value> isolate(llvm::function_ref<void()> body);

private:
  llvm::DenseMap<Key, mlir::Value> values;
  /// The values from before the innermost `isolate`.
  llvm::MapVector<Key, mlir::Value> *undo = nullptr;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_STRUCTUREDBUILDER_H
