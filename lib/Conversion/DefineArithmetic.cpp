#include "bourse/Conversion/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"

#include <cmath>

namespace bourse {
#define GEN_PASS_DEF_DEFINEARITHMETIC
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

using Predicate = arith::CmpIPredicate;

/// The one NaN that programs have, apart from its sign.
static TypedAttr makePlainNaN(Type type) {
  auto nan = FloatAttr::get(getElementTypeOrSelf(type),
                            APFloat::getQNaN(APFloat::IEEEdouble()));
  if (auto vector = dyn_cast<VectorType>(type))
    return DenseElementsAttr::get(vector, nan);
  return nan;
}

static Attribute dropPayloads(Attribute value) {
  AttrTypeReplacer replacer;
  replacer.addReplacement([](FloatAttr number) -> Attribute {
    return number.getType().isF64() && number.getValue().isNaN()
               ? makePlainNaN(number.getType())
               : number;
  });
  replacer.addReplacement([](DenseFPElementsAttr numbers) -> Attribute {
    return numbers.mapValues(
        numbers.getElementType(), [](const APFloat &number) {
          return (number.isNaN() ? APFloat::getQNaN(number.getSemantics())
                                 : number)
              .bitcastToAPInt();
        });
  });
  return replacer.replace(value);
}

static void guardBitcast(arith::BitcastOp cast) {
  if (!getElementTypeOrSelf(cast.getType()).isF64())
    return;
  ImplicitLocOpBuilder builder(cast.getLoc(), cast);
  Value raw = builder.clone(*cast)->getResult(0);
  Value isNaN =
      arith::CmpFOp::create(builder, arith::CmpFPredicate::UNO, raw, raw);
  Value plain =
      arith::ConstantOp::create(builder, makePlainNaN(cast.getType()));
  cast.replaceAllUsesWith(
      arith::SelectOp::create(builder, isNaN, plain, raw).getResult());
  cast.erase();
}

static LogicalResult guardDivision(Operation *op, bool isSigned) {
  Value dividend = op->getOperand(0), divisor = op->getOperand(1);
  Type type = divisor.getType();
  if (APInt known; matchPattern(divisor, m_ConstantInt(&known)) &&
                   known.isStrictlyPositive())
    return success();
  if (!type.isIntOrIndex())
    return op->emitOpError("needs a positive constant divisor on vectors");
  ImplicitLocOpBuilder builder(op->getLoc(), op);
  unsigned width = type.isIndex() ? 64 : type.getIntOrFloatBitWidth();
  auto equals = [&](Value value, const APInt &number) -> Value {
    return arith::CmpIOp::create(
        builder, Predicate::eq, value,
        arith::ConstantOp::create(builder,
                                  builder.getIntegerAttr(type, number)));
  };
  auto failIf = [&](Value condition, StringRef message) {
    OpBuilder then = scf::IfOp::create(builder, condition).getThenBodyBuilder();
    FailOp::create(then, op->getLoc(), message);
  };
  failIf(equals(divisor, APInt::getZero(width)), "division by zero");
  if (isSigned) {
    Value isLeast = equals(dividend, APInt::getSignedMinValue(width));
    failIf(arith::AndIOp::create(builder, isLeast,
                                 equals(divisor, APInt::getAllOnes(width))),
           "the division overflows");
  }
  return success();
}

namespace {
struct DefineArithmeticPass
    : bourse::impl::DefineArithmeticBase<DefineArithmeticPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void DefineArithmeticPass::runOnOperation() {
  WalkResult result = getOperation().walk([&](Operation *op) -> WalkResult {
    return TypeSwitch<Operation *, LogicalResult>(op)
        .Case<arith::ConstantOp, ConstantOp>([](auto constant) {
          if (Attribute value = constant.getValue();
              !isa<IntegerAttr>(value) &&
              !(isa<FloatAttr>(value) &&
                !cast<FloatAttr>(value).getValue().isNaN()))
            constant->setAttr(constant.getValueAttrName(), dropPayloads(value));
          return success();
        })
        .Case(
            [](arith::BitcastOp cast) { return guardBitcast(cast), success(); })
        .Case<arith::DivSIOp, arith::RemSIOp, arith::CeilDivSIOp,
              arith::FloorDivSIOp>([&](Operation *op) {
          ++numDivisions;
          return guardDivision(op, true);
        })
        .Case<arith::DivUIOp, arith::RemUIOp, arith::CeilDivUIOp>(
            [&](Operation *op) {
              ++numDivisions;
              return guardDivision(op, false);
            })
        .Default(success());
  });
  if (result.wasInterrupted())
    signalPassFailure();
}
