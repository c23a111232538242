// The passes of Passes.td.
#ifndef BOURSE_TRANSFORMS_PASSES_H
#define BOURSE_TRANSFORMS_PASSES_H

#include "bourse/Dialect/Bourse.h"
#include "bourse/Dialect/Statistic.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Pass/Pass.h"

namespace bourse {
#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

#endif // BOURSE_TRANSFORMS_PASSES_H
