#include "bourse/Transforms/Passes.h"

#include "bourse/Dialect/Hotness.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace bourse {
#define GEN_PASS_DEF_SPECULATEINTEGERS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;
using Predicate = arith::CmpIPredicate;

/// Each operation grows to about ten, so very large programs keep their calls.
static constexpr size_t budget = 300;

namespace {
/// Computes one operation on machine integers, and when that is valid.
class Speculation {
public:
  explicit Speculation(Operation *op) : op(op), builder(op->getLoc(), op) {}

  void run() {
    Value lhs = unwrap(op->getOperand(0)), rhs = unwrap(op->getOperand(1));
    Value fast;
    if (auto comparison = dyn_cast<RealCompareOp>(op)) {
      using enum Predicate;
      static constexpr Predicate predicates[] = {eq, ne, slt, sle, sgt, sge};
      fast = compare(predicates[static_cast<int>(comparison.getPredicate())],
                     lhs, rhs);
    } else {
      fast = RealFromIntegerOp::create(
          builder, calculate(cast<RealCalculateOp>(op).getKind(), lhs, rhs));
    }
    auto choice = scf::IfOp::create(builder, fast.getType(), isValid,
                                    /*withElseRegion=*/true);
    op->replaceAllUsesWith(choice);
    builder.setInsertionPointToEnd(choice.thenBlock());
    scf::YieldOp::create(builder, fast);
    op->moveBefore(choice.elseBlock(), choice.elseBlock()->end());
    builder.setInsertionPointToEnd(choice.elseBlock());
    scf::YieldOp::create(builder, op->getResults());
  }

private:
  void require(Value condition) {
    isValid = isValid ? builder.createOrFold<arith::AndIOp>(isValid, condition)
                      : condition;
  }
  Value constant(int64_t value) {
    return arith::ConstantIntOp::create(builder, value, 64);
  }
  Value compare(Predicate predicate, Value lhs, Value rhs) {
    return builder.createOrFold<arith::CmpIOp>(predicate, lhs, rhs);
  }
  Value unwrap(Value value) {
    require(builder.createOrFold<RealIsSmallOp>(value));
    return builder.createOrFold<RealToIntegerOp>(value);
  }

  Value calculate(Arithmetic kind, Value lhs, Value rhs) {
    if (kind == Arithmetic::Divide || kind == Arithmetic::Remainder)
      return divide(kind, lhs, rhs);
    Value result;
    if (kind == Arithmetic::Multiply) {
      auto product = arith::MulSIExtendedOp::create(builder, lhs, rhs);
      result = product.getLow();
      require(compare(Predicate::eq, product.getHigh(),
                      arith::ShRSIOp::create(builder, result, constant(63))));
    } else if (kind == Arithmetic::Add) {
      result = arith::AddIOp::create(builder, lhs, rhs);
    } else {
      result = arith::SubIOp::create(builder, lhs, rhs);
    }
    // It fits in 63 bits if moving it up by 2^62 leaves it positive.
    require(compare(
        Predicate::sge,
        arith::AddIOp::create(builder, result, constant(int64_t{1} << 62)),
        constant(0)));
    return result;
  }

  Value divide(Arithmetic kind, Value lhs, Value rhs) {
    Value zero = constant(0);
    Value isPositive = compare(Predicate::sgt, rhs, zero);
    require(isPositive);
    Value divisor =
        builder.createOrFold<arith::SelectOp>(isPositive, rhs, constant(1));
    Value rest = arith::RemSIOp::create(builder, lhs, divisor);
    if (kind == Arithmetic::Remainder)
      return arith::AddIOp::create(
          builder, rest,
          arith::SelectOp::create(builder, compare(Predicate::slt, rest, zero),
                                  divisor, zero));
    require(compare(Predicate::eq, rest, zero));
    return arith::DivSIOp::create(builder, lhs, divisor);
  }

  Operation *op;
  ImplicitLocOpBuilder builder;
  Value isValid;
};

struct SpeculateIntegersPass
    : bourse::impl::SpeculateIntegersBase<SpeculateIntegersPass> {
  void runOnOperation() override;
};
} // namespace

static bool mayBeSmall(Value value) {
  auto constant = value.getDefiningOp<RealConstantOp>();
  Operation *source = value.getDefiningOp();
  return constant ? constant.getSmall().has_value()
                  : !source || !source->hasTrait<NeverNumber>();
}

void SpeculateIntegersPass::runOnOperation() {
  size_t left = budget;
  for (auto function : getOperation().getOps<func::FuncOp>()) {
    SmallVector<Operation *> ops;
    for (Block *block : findHotBlocks(function))
      block->walk([&](Operation *op) {
        auto calculation = dyn_cast<RealCalculateOp>(op);
        if ((calculation ? calculation.getKind() != Arithmetic::Power
                         : isa<RealCompareOp>(op)) &&
            llvm::all_of(op->getOperands(), mayBeSmall))
          ops.push_back(op);
      });
    if (ops.size() > left)
      continue;
    left -= ops.size();
    numSpeculated += ops.size();
    for (Operation *op : ops)
      Speculation(op).run();
  }
}
