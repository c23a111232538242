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

int32_t Emitter::getSlot(const syntax::Name &name) {
  auto &own = slots[isFrameless ? body.outer : &body];
  return own.try_emplace({name.text, getReach(name)}, own.size()).first->second;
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

Value Emitter::emitOperand(const Expression &operand, const Expression &user) {
  const syntax::Name &name = operand.name;
  // A long chain would be searched for calls once for each operand.
  constexpr size_t maxOperands = 16;
  if (operand.kind != Expression::Variable ||
      (isFrameless && findParameter(body, name)) ||
      user.operands.size() > maxOperands || user.containsCall())
    return emit(operand);
  moveTo(operand.at);
  return GridBorrowOp::create(builder, name.text, getReach(name), getSlot(name),
                              scope);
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
                      : emitOperand(chain.operands.front(), chain);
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
    Value rhs = toValue(emitOperand(operand, chain));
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

void Emitter::emitCheck(const syntax::Body &callee, int32_t parameter,
                        Value value) {
  const syntax::Binder &binder = parameter < 0
                                     ? callee.header->declared
                                     : callee.header->parameters[parameter];
  GridCheckOp::create(builder, file.firstBody + callee.index, parameter,
                      binder.type.admitsNumbers(), value);
}

/// The global name of a member such as `$Number.floor`, which no program can
/// change.
static std::optional<syntax::Name> findBuiltinMember(const Expression &member) {
  if (member.kind != Expression::Member ||
      member.operands.front().kind != Expression::Variable ||
      member.operands.front().name.reach != syntax::reachGlobal)
    return std::nullopt;
  std::string name = member.operands.front().name.text + '.' + member.name.text;
  if (!llvm::is_contained<StringRef>(
          {"Number.floor", "String.code", "String.fromCode", "Array.filled"},
          name))
    return std::nullopt;
  return syntax::Name{name, syntax::reachGlobal};
}

/// Gives null unless `call` is the floor of a quotient.
Value Emitter::emitFloor(const Expression &call) {
  std::optional<syntax::Name> name = findBuiltinMember(call.operands.front());
  const Expression &quotient = call.operands.back();
  if (!name || name->text != "Number.floor" || call.operands.size() != 2 ||
      quotient.kind != Expression::Calculate ||
      quotient.links.back().arithmetic != syntax::Arithmetic::Divide)
    return {};
  Expression dividend = quotient;
  dividend.operands.pop_back();
  dividend.links.pop_back();
  Value lhs = emitValue(dividend), rhs = emitValue(quotient.operands.back());
  moveTo(quotient.links.back().at);
  return RealDivideDownOp::create(builder, lhs, rhs);
}

Value Emitter::emitCall(const Expression &call) {
  if (Value floor = emitFloor(call))
    return floor;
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
  auto callAny = [&]() -> Value {
    return GridCallOp::create(builder, callee, arguments);
  };
  const syntax::Instruction *declared =
      named.kind == Expression::Variable ? resolve(body, named.name) : nullptr;
  const syntax::Body *expected = declared ? declared->body : nullptr;
  if (!expected || !analysis.isFrameless(*expected) ||
      expected->header->parameters.size() != arguments.size() ||
      llvm::any_of(call.operands, namesVoid))
    return callAny();

  auto callExpected = [&] {
    SmallVector<Value> operands = {GridOuterOp::create(builder, callee)};
    for (auto [index, argument] : llvm::enumerate(arguments)) {
      emitCheck(*expected, static_cast<int32_t>(index), argument);
      operands.push_back(argument);
    }
    EnterOp::create(builder);
    return func::CallOp::create(builder, getSymbol(*expected), valueType,
                                operands)
        .getResult(0);
  };
  return createChoice(
      builder,
      GridIsBodyOp::create(builder, file.firstBody + expected->index, callee),
      callExpected, callAny);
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
        expression.operands, [&](const Expression &operand) {
          return expression.kind == Expression::Array
                     ? emitValue(operand)
                     : toValue(emitOperand(operand, expression));
        });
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
    return GridLoadOp::create(builder, name.text, getReach(name), getSlot(name),
                              scope);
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
    if (std::optional<syntax::Name> global = findBuiltinMember(expression))
      return GridLoadOp::create(builder, global->text, global->reach,
                                getSlot(*global), scope);
    return GridMemberOp::create(builder, name.text, emitOperands().front());
  case Expression::Element:
    return GridElementOp::create(builder, ValueRange(emitOperands()));
  }
  llvm_unreachable("all kinds are handled");
}

} // namespace bourse::marz
