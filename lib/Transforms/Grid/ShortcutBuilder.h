// Copies steady statements into a function, in the forms that fail no guard.
#ifndef BOURSE_TRANSFORMS_GRID_SHORTCUTBUILDER_H
#define BOURSE_TRANSFORMS_GRID_SHORTCUTBUILDER_H

#include "bourse/Analysis/Steadiness.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/IRMapping.h"

namespace bourse {

class ShortcutBuilder {
public:
  /// Gives the shortcut of a steady function.
  using Callees = llvm::function_ref<mlir::func::FuncOp(mlir::func::CallOp)>;

  /// `function` must have no body yet.
  ShortcutBuilder(const SteadinessAnalysis &analysis, GridBodyOp body,
                  mlir::func::FuncOp function, Callees getShortcut);

  /// Gives the statements at which it may resume, apart from the first.
  llvm::SmallVector<int32_t>
  buildLoop(llvm::ArrayRef<GridStatementOp> statements,
            SteadinessAnalysis::Loop loop);
  /// With `ownName`, that must be known to mean this function in this scope.
  void buildFunction(GridLoadOp ownName);
  /// Makes sure of that, and then calls `checked`.
  void buildCheck(GridLoadOp ownName, mlir::func::FuncOp checked);

  /// A read by which the function only calls itself, or null.
  static GridLoadOp findOwnName(GridBodyOp body);

private:
  void pinVariables(llvm::ArrayRef<GridStatementOp> statements);
  void addStatements(llvm::ArrayRef<GridStatementOp> statements);
  void add(GridStatementOp statement);
  /// Gives what the block yields.
  llvm::SmallVector<mlir::Value> add(mlir::Block &block);
  void addBranch(mlir::scf::IfOp branch);
  /// Gives null if `op` has no result.
  mlir::Value addAccess(GridAccessOpInterface access);
  mlir::Value addComparison(RealCompareOp comparison);
  mlir::Value compare(Comparison how, mlir::Value lhs, mlir::Value rhs);
  /// The square of one side of a comparison, which must not be negative.
  mlir::Value addSquare(mlir::Value side);
  /// Whether `value` is known to be the function itself.
  bool isItself(mlir::Value value);
  void finishFunction();
  mlir::Value addOther(mlir::Operation &op);

  mlir::Value lookUp(mlir::Value value);
  mlir::Value getNumber(int64_t number);
  /// These give up on the current statement unless all is well.
  void require(mlir::Value holds);
  mlir::Value requireKnown(mlir::Value value);
  /// The block that goes on at that statement, in the copy or as written.
  mlir::Block *getWayTo(uint32_t index);
  mlir::Block *getWayOut(uint32_t index);
  mlir::Block *addBlock();

  const SteadinessAnalysis &analysis;
  GridBodyOp body;
  mlir::func::FuncOp function;
  Callees getShortcut;
  mlir::ImplicitLocOpBuilder builder;
  mlir::IRMapping copies;
  SteadinessAnalysis::Loop loop{0, UINT32_MAX};
  uint32_t current = 0;
  llvm::DenseMap<uint32_t, mlir::Block *> starts;
  llvm::MapVector<uint32_t, mlir::Block *> waysOut;
  mlir::Block *exit = nullptr;
  mlir::IntegerAttr ownSlot;
  /// Null in a function's shortcut.
  mlir::Value laps;
  /// By slot: a loop's pins, and what a function's statement has peeked at.
  llvm::DenseMap<mlir::Attribute, mlir::Value> pins, peeked;
  llvm::SetVector<mlir::Value> writtenPins;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_GRID_SHORTCUTBUILDER_H
