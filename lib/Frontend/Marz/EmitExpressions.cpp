// The emitter's half for expressions. Booleans stay `i1` until they are needed
// as values. The order of evaluation is that of runtime/grid/Evaluator.cpp.

#include "Emitter.h"
#include "runtime/reals/Number.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

using namespace mlir;
using bourse::syntax::Expression;

namespace bourse::marz {

int32_t Emitter::getReach(const syntax::Name &name) const {
  return name.reach - (isFrameless && name.reach > 0);
}

Value Emitter::emitLoad(const syntax::Name &name) {
  return GridLoadOp::create(builder, name.text, getReach(name), IntegerAttr(),
                            scope);
}

Value Emitter::toValue(Value value) {
  if (value.getType() == valueType)
    return value;
  Value yes = GridLiteralOp::create(builder, Literal::True);
  return arith::SelectOp::create(
      builder, value, yes, GridLiteralOp::create(builder, Literal::False));
}

Value Emitter::emitValue(const Expression &expression) {
  return toValue(emit(expression));
}

Value Emitter::emitCondition(const Expression &expression) {
  Value value = emit(expression);
  moveTo(expression.at);
  return value.getType() == valueType ? GridTestOp::create(builder, value)
                                      : value;
}

Value Emitter::emitChain(const Expression &chain) {
  bool isLogic = chain.kind == Expression::And || chain.kind == Expression::Or;
  Value lhs = isLogic ? emitCondition(chain.operands.front())
                      : emit(chain.operands.front());
  for (auto [link, operand] :
       llvm::zip(chain.links, llvm::drop_begin(chain.operands))) {
    if (isLogic) {
      auto evaluate = [&] { return emitCondition(operand); };
      auto decide = [&] {
        return createFlag(builder, chain.kind == Expression::Or);
      };
      lhs = chain.kind == Expression::And
                ? createChoice(builder, lhs, evaluate, decide)
                : createChoice(builder, lhs, decide, evaluate);
      continue;
    }
    lhs = toValue(lhs);
    Value rhs = emitValue(operand);
    moveTo(link.at);
    if (chain.kind == Expression::Compare)
      lhs = RealCompareOp::create(
          builder, static_cast<Comparison>(link.comparison), lhs, rhs);
    else
      lhs = RealCalculateOp::create(
          builder, static_cast<Arithmetic>(link.arithmetic), lhs, rhs);
  }
  return lhs;
}

Value Emitter::emitCall(const Expression &call) {
  const Expression &named = call.operands.front();
  Value callee = emitValue(named);
  SmallVector<Value> arguments;
  for (const Expression &argument : llvm::drop_begin(call.operands)) {
    auto byValue = [&] { return emitValue(argument); };
    arguments.push_back(analysis.mayBeReference(argument)
                            ? createChoice(
                                  builder,
                                  GridTakesReferenceOp::create(
                                      builder, arguments.size(), callee),
                                  [&] { return emitPlace(argument); }, byValue)
                            : byValue());
  }
  moveTo(call.at);
  auto op = GridCallOp::create(builder, callee, arguments, IntegerAttr());
  const syntax::Instruction *declared =
      named.kind == Expression::Variable ? resolve(body, named.name) : nullptr;
  // Only the runtime's call turns the class `Void` into the value.
  if (declared && declared->body && llvm::none_of(call.operands, namesVoid))
    op.setExpects(file.firstBody + declared->body->index);
  return op;
}

Value Emitter::emitPlace(const Expression &place) {
  moveTo(place.at);
  if (place.kind == Expression::Variable)
    return GridPlaceOp::create(builder, place.name.text, getReach(place.name),
                               scope);
  if (place.kind == Expression::Member) {
    Value owner = emitValue(place.operands.front());
    moveTo(place.at);
    return GridMemberPlaceOp::create(builder, place.name.text, owner);
  }
  Value sequence = emitPlace(place.operands.front());
  return GridElementPlaceOp::create(builder, sequence,
                                    emitValue(place.operands.back()));
}

Value Emitter::emit(const Expression &expression) {
  moveTo(expression.at);
  const syntax::Name &name = expression.name;
  auto emitOperands = [&] {
    auto values = llvm::map_to_vector(
        expression.operands,
        [&](const Expression &operand) { return emitValue(operand); });
    moveTo(expression.at);
    return values;
  };
  switch (expression.kind) {
  case Expression::Void:
    return GridLiteralOp::create(builder, Literal::Void);
  case Expression::Boolean:
    return GridLiteralOp::create(builder, expression.integer ? Literal::True
                                                             : Literal::False);
  case Expression::Number:
    return RealConstantOp::create(builder,
                                  rt::toNumber(*expression.numeral).spell());
  case Expression::String:
    return GridTextOp::create(builder, name.text);
  case Expression::Instance:
    return GridInstanceOp::create(builder, expression.integer);
  case Expression::Variable:
    if (std::optional<size_t> parameter = findParameter(body, name);
        parameter && isFrameless)
      return function.getArgument(1 + *parameter);
    return emitLoad(name);
  case Expression::Array:
    return GridArrayOp::create(builder, ValueRange(emitOperands()));
  case Expression::Negate:
    return RealNegateOp::create(builder, emitOperands().front());
  case Expression::Not:
    return createNot(builder, emitCondition(expression.operands.front()));
  case Expression::And:
  case Expression::Or:
  case Expression::Calculate:
  case Expression::Compare:
    return emitChain(expression);
  case Expression::Call:
    return emitCall(expression);
  case Expression::Member:
    return GridMemberOp::create(builder, name.text, emitOperands().front());
  case Expression::Element:
    return GridElementOp::create(builder, ValueRange(emitOperands()));
  }
  llvm_unreachable("all kinds are handled");
}

} // namespace bourse::marz
