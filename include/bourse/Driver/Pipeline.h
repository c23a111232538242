// The stages that take a program from the dialect to the LLVM dialect.
#ifndef BOURSE_DRIVER_PIPELINE_H
#define BOURSE_DRIVER_PIPELINE_H

#include "mlir/IR/DialectRegistry.h"
#include "mlir/Pass/PassManager.h"

namespace bourse {

/// Adds the dialects that a program may use, and their translations to LLVM IR.
void registerDialects(mlir::DialectRegistry &registry);

/// Completes a program, and reports what is wrong or suspect in it. It runs at
/// every level.
void buildCheckStage(mlir::OpPassManager &passes);

/// Improves a program without leaving the dialect. `-O0` skips it.
void buildOptimizeStage(mlir::OpPassManager &passes, bool remarks = false);

/// Makes the dialect easier to read, without changing what it does.
void buildCleanUpStage(mlir::OpPassManager &passes);

/// Lowers a program to the LLVM dialect.
void buildLowerStage(mlir::OpPassManager &passes, bool optimize,
                     bool debugInfo);

/// Checking, optimising and lowering, as `bourse run` and `bourse build` use
/// them.
void buildPipeline(mlir::OpPassManager &passes, bool optimize, bool debugInfo,
                   bool remarks = false);

/// Makes the passes, the stages and the pipeline known by name.
void registerPasses();

} // namespace bourse

#endif // BOURSE_DRIVER_PIPELINE_H
