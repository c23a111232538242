// The `bourse` dialect: its types, resources and operations.
#ifndef BOURSE_DIALECT_BOURSE_H
#define BOURSE_DIALECT_BOURSE_H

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
#include "mlir/Interfaces/SideEffectInterfaces.h"

#include "bourse/Dialect/Dialect.h.inc"
#include "bourse/Dialect/Enums.h.inc"

#define GET_TYPEDEF_CLASSES
#include "bourse/Dialect/Types.h.inc"

namespace bourse {

/// Cash, positions, pending orders and rented variables.
struct AccountResource : mlir::SideEffects::Resource::Base<AccountResource> {
  llvm::StringRef getName() final { return "Account"; }
};

/// The order books and their last prices.
struct BooksResource : mlir::SideEffects::Resource::Base<BooksResource> {
  llvm::StringRef getName() final { return "Books"; }
};

/// The current bar or tick, and with it every price.
struct ClockResource : mlir::SideEffects::Resource::Base<ClockResource> {
  llvm::StringRef getName() final { return "Clock"; }
};

/// Whether the program is still running, and its count of steps.
struct ControlResource : mlir::SideEffects::Resource::Base<ControlResource> {
  llvm::StringRef getName() final { return "Control"; }
};

/// The cells of all grids, and so their variables and their code.
struct GridsResource : mlir::SideEffects::Resource::Base<GridsResource> {
  llvm::StringRef getName() final { return "Grids"; }
};

/// Standard output and the log.
struct OutputResource : mlir::SideEffects::Resource::Base<OutputResource> {
  llvm::StringRef getName() final { return "Output"; }
};

/// Global variables and the memory list.
struct StorageResource : mlir::SideEffects::Resource::Base<StorageResource> {
  llvm::StringRef getName() final { return "Storage"; }
};

/// The machines that a program can run on.
enum class RuntimeKind : uint8_t { Backtest, Economy, Exchange, Grid };

llvm::StringRef getName(RuntimeKind kind);

/// Reads or writes the `bourse.runtime` attribute.
RuntimeKind getRuntime(mlir::ModuleOp module);
void setRuntime(mlir::ModuleOp module, RuntimeKind kind);

inline constexpr llvm::StringLiteral parametersAttrName = "bourse.parameters";
inline constexpr llvm::StringLiteral runsOnceAttrName = "bourse.runs_once";

/// Builds the value that a variable of `type` has before it is assigned.
mlir::Value createDefault(mlir::OpBuilder &builder, mlir::Location loc,
                          mlir::Type type);

/// Whether `attribute` spells a whole number in decimal, without leading zeros.
bool isNatural(mlir::Attribute attribute);
bool isLessNatural(llvm::StringRef lhs, llvm::StringRef rhs);

/// The name of the function at which a program starts.
inline constexpr llvm::StringLiteral entryFunctionName = "main";

} // namespace bourse

#define GET_OP_CLASSES
#include "bourse/Dialect/Ops.h.inc"

#endif // BOURSE_DIALECT_BOURSE_H
