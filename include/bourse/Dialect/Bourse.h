// The `bourse` dialect: its types, resources and operations.
#ifndef BOURSE_DIALECT_BOURSE_H
#define BOURSE_DIALECT_BOURSE_H

#include "bourse/Dialect/Traits.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/Dialect.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/InferTypeOpInterface.h"
#include "mlir/Interfaces/LoopLikeInterface.h"
#include "mlir/Interfaces/MemorySlotInterfaces.h"

#include "bourse/Dialect/Dialect.h.inc"
#include "bourse/Dialect/Enums.h.inc"

#include "bourse/Dialect/Interfaces.h.inc"
#define GET_ATTRDEF_CLASSES
#include "bourse/Dialect/Attributes.h.inc"
#define GET_TYPEDEF_CLASSES
#include "bourse/Dialect/Types.h.inc"

namespace bourse {

/// The machines that a program can run on.
enum class RuntimeKind : uint8_t { Backtest, Economy, Exchange, Grid };

llvm::StringRef getName(RuntimeKind kind);

/// Reads or writes the `bourse.runtime` attribute.
RuntimeKind getRuntime(mlir::ModuleOp module);
void setRuntime(mlir::ModuleOp module, RuntimeKind kind);

inline constexpr llvm::StringLiteral parametersAttrName = "bourse.parameters";
inline constexpr llvm::StringLiteral finallyAttrName = "bourse.finally";
inline constexpr llvm::StringLiteral coldAttrName = "bourse.cold";
inline constexpr llvm::StringLiteral runsOnceAttrName = "bourse.runs_once";

inline constexpr llvm::StringLiteral givesOrdersAttrName =
    "bourse.gives_orders";
inline constexpr llvm::StringLiteral libraryAttrName = "bourse.library";
inline constexpr llvm::StringLiteral takesAttrName = "bourse.takes";
inline constexpr llvm::StringLiteral depthAttrName = "bourse.depth";
inline constexpr llvm::StringLiteral uncountedAttrName = "bourse.uncounted";

/// The number of inlined calls that `op` stands in.
int64_t getInlinedDepth(mlir::Operation *op);

/// Whether `op` stands in the second arm of a branch that is `bourse.cold`.
bool isCold(mlir::Operation *op);

/// Lets MLIR's inliner work on programs. It replaces upstream's extension for
/// `func`, which would lose count of the calls under way.
void registerInlining(mlir::DialectRegistry &registry);

/// Whether `op` is arithmetic that a stream can hold.
bool isStreamArithmetic(mlir::Operation &op);

/// Whether `kind` can be taken of any series.
bool isMoving(Indicator kind);

/// Whether `kind` is read from a stock's bars as they are.
bool isPlain(Indicator kind);

/// Whether `kind` has a value at each tick, not at each of a stock's bars.
bool hasClockBars(Indicator kind);

/// Whether a value of `type` can be one lane of a vector.
inline bool isLaneType(mlir::Type type) {
  return type.isF64() || type.isInteger(1);
}

/// Whether a global or a slot can have this type.
bool isStorable(mlir::Type type);

mlir::Value createNumber(mlir::ImplicitLocOpBuilder &builder, double number);
mlir::Value createFlag(mlir::ImplicitLocOpBuilder &builder, bool flag);

/// Builds the value that a variable of `type` has before it is assigned.
mlir::Value createDefault(mlir::OpBuilder &builder, mlir::Location loc,
                          mlir::Type type);

/// Makes a division by `divisor` give NaN where that is zero.
mlir::Value replaceZeroByNan(mlir::ImplicitLocOpBuilder &builder,
                             mlir::Value divisor);

/// Erases the pure operations in `root` whose results are not used.
void eraseDeadCode(mlir::Operation *root);

/// The place in `loc`, without the names under which results are printed.
mlir::Location dropNames(mlir::Location loc);

/// Whether `attribute` spells a whole number in decimal, without leading zeros.
bool isNatural(mlir::Attribute attribute);
bool isLessNatural(llvm::StringRef lhs, llvm::StringRef rhs);

/// The name of the function at which a program starts.
inline constexpr llvm::StringLiteral entryFunctionName = "main";

} // namespace bourse

#define GET_OP_CLASSES
#include "bourse/Dialect/Ops.h.inc"

#endif // BOURSE_DIALECT_BOURSE_H
