// The passes of Passes.td.
#ifndef BOURSE_CONVERSION_PASSES_H
#define BOURSE_CONVERSION_PASSES_H

#include "bourse/Dialect/Bourse.h"
#include "bourse/Dialect/Statistic.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/MemRef/IR/MemRef.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/Pass/Pass.h"

namespace bourse {
#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

#endif // BOURSE_CONVERSION_PASSES_H
