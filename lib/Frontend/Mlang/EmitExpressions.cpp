// The emitter's half for values. A wrong type is an exception when it is
// reached, so a mismatch goes through `bourse.box` and `bourse.unbox`.

#include "Emitter.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;

namespace bourse::mlang {

Value Emitter::emitAs(const Expression &expression, Type type) {
  Value value = emit(expression);
  moveTo(expression.offset);
  return convertValue(builder, value, type);
}

Value Emitter::emitSymbol(StringRef operation) {
  return MarketSymbolOp::create(builder, StringOp::create(builder, operation));
}

static Value emitExclusiveOr(ImplicitLocOpBuilder &builder, Value lhs,
                             Value rhs) {
  using enum arith::CmpFPredicate;
  auto toInteger = [&](Value number) -> Value {
    Value whole = math::FloorOp::create(builder, number);
    Value hasFraction = arith::CmpFOp::create(builder, UNE, number, whole);
    auto isPast = [&](arith::CmpFPredicate side, double bound) {
      return arith::CmpFOp::create(builder, side, number,
                                   createNumber(builder, bound));
    };
    Value isWrong =
        arith::OrIOp::create(builder, hasFraction, isPast(OGE, 0x1p63));
    isWrong = arith::OrIOp::create(builder, isWrong, isPast(OLT, -0x1p63));
    OpBuilder inside =
        scf::IfOp::create(builder, isWrong, /*withElseRegion=*/false)
            .getThenBodyBuilder();
    FailOp::create(inside, builder.getLoc(),
                   "'^' is the exclusive or of whole numbers below 2**63; for "
                   "a power, write '**'");
    return arith::FPToSIOp::create(builder, builder.getI64Type(), number);
  };
  Value left = toInteger(lhs), right = toInteger(rhs);
  return arith::SIToFPOp::create(builder, lhs.getType(),
                                 arith::XOrIOp::create(builder, left, right));
}

Value Emitter::emitChain(const Expression &chain) {
  Type number = builder.getF64Type();
  Value lhs = emit(chain.operands.front());
  for (auto [link, operand] :
       llvm::zip(chain.operators, llvm::drop_begin(chain.operands))) {
    auto [op, offset] = link;
    Value rhs = emit(operand);
    moveTo(offset);
    bool mayJoin =
        op == '+' && lhs.getType() != number && rhs.getType() != number;
    Type type = mayJoin ? builder.getType<AnyType>() : number;
    lhs = convertValue(builder, lhs, type);
    rhs = convertValue(builder, rhs, type);
    if (mayJoin)
      lhs = AnyAddOp::create(builder, lhs, rhs);
    else if (op == '+')
      lhs = arith::AddFOp::create(builder, lhs, rhs);
    else if (op == '-')
      lhs = arith::SubFOp::create(builder, lhs, rhs);
    else if (op == '*')
      lhs = arith::MulFOp::create(builder, lhs, rhs);
    else if (op == '^')
      lhs = emitExclusiveOr(builder, lhs, rhs);
    else if (op == '/')
      lhs = DivideOp::create(builder, lhs, rhs);
    else
      lhs = RemainderOp::create(builder, lhs, rhs);
  }
  return lhs;
}

Value Emitter::emitCondition(const Instruction &instruction) {
  Value lhs = emit(instruction.operands[0]);
  Value rhs = emit(instruction.operands[1]);
  moveTo(instruction.offset);
  if (lhs.getType().isF64() && rhs.getType().isF64()) {
    using enum arith::CmpFPredicate;
    static constexpr arith::CmpFPredicate predicates[] = {OEQ, UNE, OLT,
                                                          OLE, OGT, OGE};
    return arith::CmpFOp::create(
        builder, predicates[static_cast<int>(instruction.comparison)], lhs,
        rhs);
  }
  Type any = builder.getType<AnyType>();
  lhs = convertValue(builder, lhs, any);
  return AnyCompareOp::create(builder, instruction.comparison, lhs,
                              convertValue(builder, rhs, any));
}

Value Emitter::emit(const Expression &expression) {
  moveTo(expression.offset);
  Type number = builder.getF64Type();
  auto emitOperands = [&](Type first) {
    SmallVector<Value, 2> operands;
    for (const Expression &operand : expression.operands)
      operands.push_back(emitAs(operand, operands.empty() ? first : number));
    moveTo(expression.offset);
    return operands;
  };
  switch (expression.kind) {
  case Expression::Number:
    return createNumber(builder, expression.number);
  case Expression::String:
    return StringOp::create(builder, expression.text);
  case Expression::Variable:
    return read(expression.name);
  case Expression::Negate:
    return arith::NegFOp::create(builder, emitOperands(number));
  case Expression::Power:
    return PowerOp::create(builder, emitOperands(number));
  case Expression::Chain:
    return emitChain(expression);
  case Expression::Price:
    return MarketQuoteOp::create(builder, emitSymbol(expression.name));
  case Expression::Count:
    return MarketPositionOp::create(builder, emitSymbol(expression.name));
  case Expression::Wallet:
    return MarketCashOp::create(builder);
  case Expression::GetChar:
    MarketPayOp::create(builder, PaidOperation::GetChar);
    return StringCharacterOp::create(
        builder, emitOperands(builder.getType<StringType>()));
  case Expression::ReadMem:
    MarketPayOp::create(builder, PaidOperation::ReadMem);
    return MemoryReadOp::create(builder, emitOperands(number));
  }
  llvm_unreachable("all kinds are handled");
}

} // namespace bourse::mlang
