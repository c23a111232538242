// The emitter's half for expressions. Truth values stay `i1` until they are
// needed as numbers.

#include "Emitter.h"
#include "Primitives.h"
#include "Tidy.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "llvm/Support/SaveAndRestore.h"

using mlir::Value;
namespace arith = mlir::arith;

namespace bourse::stl {

Value Emitter::convert(Value value, Type type) {
  if (value.getType().isInteger(1))
    value = arith::UIToFPOp::create(builder, builder.getF64Type(), value);
  return convertValue(builder, value, getType(type));
}

Value Emitter::toFlag(Value value) {
  if (value.getType().isInteger(1))
    return value;
  value = convert(value, Type::Number);
  return builder.createOrFold<arith::CmpFOp>(arith::CmpFPredicate::ONE, value,
                                             createNumber(builder, 0));
}

Value Emitter::emitAs(const Expression &expression, Type type) {
  Value value = emit(expression);
  moveTo(expression.offset);
  return convert(value, type);
}

Value Emitter::emitCondition(const Expression &expression) {
  return toFlag(emit(expression));
}

Value Emitter::emitComparison(Operator op, Value lhs, Value rhs) {
  int index = static_cast<int>(op) - static_cast<int>(Operator::Equal);
  bool hasString =
      isa<StringType>(lhs.getType()) || isa<StringType>(rhs.getType());
  if (hasString) {
    lhs = convert(lhs, Type::String);
    rhs = convert(rhs, Type::String);
  }
  if (hasString && op <= Operator::NotEqual) {
    Value equal = StringEqualOp::create(builder, lhs, rhs);
    return op == Operator::Equal ? equal : createNot(builder, equal);
  }
  if (hasString ||
      (isa<AnyType>(lhs.getType()) && isa<AnyType>(rhs.getType()))) {
    lhs = convert(lhs, Type::Element);
    rhs = convert(rhs, Type::Element);
    auto compare = [&](Comparison comparison) -> Value {
      return AnyCompareOp::create(builder, comparison, lhs, rhs);
    };
    if (op != Operator::NotEqual)
      return compare(static_cast<Comparison>(index));
    // Unlike IEEE's "not equal", this is false for nan.
    Value less = compare(Comparison::Less);
    return arith::OrIOp::create(builder, less, compare(Comparison::Greater));
  }
  using enum arith::CmpFPredicate;
  static constexpr arith::CmpFPredicate predicates[] = {OEQ, ONE, OLT,
                                                        OLE, OGT, OGE};
  lhs = convert(lhs, Type::Number);
  rhs = convert(rhs, Type::Number);
  return arith::CmpFOp::create(builder, predicates[index], lhs, rhs);
}

Value Emitter::emitArithmetic(Expression::Link link, Value lhs, Value rhs) {
  for (Value *side : {&lhs, &rhs})
    if (!isa<ListType>(side->getType()))
      *side = convert(*side, Type::Number);
  if (link.callee)
    return callFunction(*link.callee, {lhs, rhs});
  if (link.op == Operator::Add)
    return arith::AddFOp::create(builder, lhs, rhs);
  if (link.op == Operator::Subtract)
    return arith::SubFOp::create(builder, lhs, rhs);
  if (link.op == Operator::Multiply)
    return arith::MulFOp::create(builder, lhs, rhs);
  return DivideOp::create(builder, lhs, rhs);
}

Value Emitter::emitChain(const Expression &chain) {
  Value lhs = emit(chain.operands.front());
  for (auto [link, operand] :
       llvm::zip(chain.links, llvm::drop_begin(chain.operands))) {
    if (link.op == Operator::And || link.op == Operator::Or) {
      auto evaluate = [&] { return emitCondition(operand); };
      auto decide = [&] {
        return createFlag(builder, link.op == Operator::Or);
      };
      lhs = link.op == Operator::And
                ? builder.emitIf(toFlag(lhs), evaluate, decide)
                : builder.emitIf(toFlag(lhs), decide, evaluate);
      continue;
    }
    Value rhs = emit(operand);
    moveTo(link.offset);
    lhs = isComparison(link.op) ? emitComparison(link.op, lhs, rhs)
                                : emitArithmetic(link, lhs, rhs);
  }
  return lhs;
}

Value Emitter::emitArgument(const Expression &call, size_t index) {
  const Expression &argument = call.operands[index];
  bool isOwn = call.callee && !call.callee->isInLibrary;
  if (!mayTakeSeries(call, index) ||
      (isOwn && argument.kind == Expression::Number))
    return emitAs(argument, getTypeOfName(getParameterName(call, index)));

  mlir::StringAttr assigns;
  forEachTarget(argument, [&](const Expression &target) {
    assigns = builder.getStringAttr(target.name);
  });
  mlir::Region region;
  Value value;
  llvm::MapVector<StructuredBuilder::Key, Value> assigned;
  {
    mlir::OpBuilder::InsertionGuard guard(builder);
    llvm::SaveAndRestore inside(isInExpression, true);
    builder.createBlock(&region);
    assigned = builder.isolate([&] {
      value = emitAs(argument, isOwn ? Type::Number : argument.type);
    });
    ExpressionYieldOp::create(
        builder, value, llvm::to_vector(llvm::make_second_range(assigned)));
  }
  auto op = ExpressionOp::create(
      builder,
      call.primitive ? mlir::Type(builder.getType<SeriesType>())
                     : builder.getF64Type(),
      region.front().back().getOperands().drop_front().getTypes(), assigns);
  op.getRegion().takeBody(region);
  auto name = dyn_cast<mlir::NameLoc>(value.getLoc());
  giveName(op, name ? name.getName().getValue() : "argument");
  for (auto [entry, result] : llvm::zip(assigned, op.getAssigned()))
    builder.write(entry.first, result);
  return op.getResult();
}

Value Emitter::emitAssignment(const Expression &assignment) {
  Value value = emitAs(assignment.operands.back(), assignment.type);
  for (const Expression &target :
       llvm::reverse(llvm::drop_end(assignment.operands)))
    if (target.kind == Expression::Index)
      emitIndexTarget(target, value);
    else
      write(*target.variable, value);
  return value;
}

Value Emitter::emitCall(const Expression &call) {
  borrowList(call);
  llvm::SmallVector<Value> arguments;
  for (size_t index = 0; index < call.operands.size(); ++index)
    arguments.push_back(emitArgument(call, index));
  moveTo(call.offset);
  if (call.callee)
    return callFunction(*call.callee, arguments);
  Value result = call.primitive->emit(builder, arguments);
  giveName(&builder.getBlock()->back(), call.name.ltrim('_'));
  if (!result)
    return createNumber(builder, 0);
  return result.getType().isInteger(1) ? result : convert(result, call.type);
}

Value Emitter::emit(const Expression &expression) {
  moveTo(expression.offset);
  llvm::ArrayRef<Expression> operands = expression.operands;
  switch (expression.kind) {
  case Expression::Number:
    return createNumber(builder, expression.number);
  case Expression::String:
    return StringOp::create(builder, expression.text);
  case Expression::List: {
    auto elements =
        llvm::map_to_vector(operands, [&](const Expression &element) {
          return emitAs(element, Type::Element);
        });
    moveTo(expression.offset);
    return ListCreateOp::create(builder, elements);
  }
  case Expression::Name:
    return emitName(expression);
  case Expression::Index:
    return emitIndex(expression);
  case Expression::Call:
  case Expression::Keyword:
    return emitCall(expression);
  case Expression::Not:
    return createNot(builder, emitCondition(operands.front()));
  case Expression::Negate:
    if (expression.callee)
      return emitCall(expression);
    return arith::NegFOp::create(builder,
                                 emitAs(operands.front(), Type::Number));
  case Expression::Chain:
    return emitChain(expression);
  case Expression::Assignment:
    return emitAssignment(expression);
  }
  llvm_unreachable("all kinds are handled");
}

} // namespace bourse::stl
