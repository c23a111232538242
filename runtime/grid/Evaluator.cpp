// The walker's half for expressions.

#include "runtime/grid/Walker.h"
#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Operators.h"

namespace bourse::rt {

bool Evaluator::evaluateCondition(const Expression &expression) {
  return test(locate(expression.at), evaluate(expression));
}

Value Evaluator::evaluateChain(const Expression &chain) {
  Value value = evaluate(chain.operands.front());
  for (size_t i = 0; i < chain.links.size(); ++i) {
    const Expression::Link &link = chain.links[i];
    Value rhs = evaluate(chain.operands[i + 1]);
    value =
        chain.kind == Expression::Compare
            ? toValue(compare(locate(link.at), link.comparison, value, rhs))
            : calculate(machine, locate(link.at), link.arithmetic, value, rhs);
  }
  return value;
}

Value Evaluator::evaluateCall(const Expression &call) {
  Value callee = evaluate(call.operands.front());
  // In a box, where the collector sees them.
  auto *arguments = machine.heap.make<ArrayBox>();
  for (const Expression &argument : std::span(call.operands).subspan(1)) {
    Value value =
        argument.isPlace() && Machine::takesReference(callee, arguments->size())
            ? toValue(evaluatePlace(argument))
            : evaluate(argument);
    arguments->fill(value);
  }
  Value result = machine.call(locate(call.at), callee, arguments->get());
  keepAlive(arguments);
  return result;
}

Place *Evaluator::evaluatePlace(const Expression &expression) {
  if (expression.kind == Expression::Variable)
    return makePlace(scope, expression.name);
  if (expression.kind == Expression::Member)
    return makeMemberPlace(locate(expression.at),
                           evaluate(expression.operands.front()),
                           expression.name.text);
  Place *sequence = evaluatePlace(expression.operands.front());
  return makeElementPlace(*sequence, evaluate(expression.operands.back()));
}

Value Evaluator::evaluate(const Expression &expression) {
  Site site = locate(expression.at);
  const std::vector<Expression> &operands = expression.operands;
  auto holds = [&](const Expression &operand) {
    return evaluateCondition(operand);
  };
  switch (expression.kind) {
  case Expression::Void:
    return Value::Void;
  case Expression::Boolean:
    return toValue(expression.integer != 0);
  case Expression::Number:
    return makeNumber(machine.heap, toNumber(*expression.numeral));
  case Expression::String:
    return machine.makeText(expression.name.text);
  case Expression::Instance:
    return getInstance(machine, site, expression.integer);
  case Expression::Variable:
    return machine.read(
        site, lookUp(site, scope, expression.name.text, expression.name.reach));
  case Expression::Array: {
    auto *array = machine.heap.make<ArrayBox>();
    for (const Expression &operand : operands) {
      Value item = evaluate(operand);
      array->fill(item);
    }
    return toValue(array);
  }
  case Expression::Negate:
    return negate(machine, site, evaluate(operands.front()));
  case Expression::Not:
    return toValue(!holds(operands.front()));
  case Expression::And:
    return toValue(std::ranges::all_of(operands, holds));
  case Expression::Or:
    return toValue(std::ranges::any_of(operands, holds));
  case Expression::Calculate:
  case Expression::Compare:
    return evaluateChain(expression);
  case Expression::Call:
    return evaluateCall(expression);
  case Expression::Member:
    return machine.getMember(site, evaluate(operands.front()),
                             expression.name.text);
  case Expression::Element: {
    Value sequence = evaluate(operands.front());
    return getElement(machine, site, sequence, evaluate(operands.back()));
  }
  }
  return Value::Void;
}

void Evaluator::assign(const Statement &assignment) {
  const Expression &target = assignment.target;
  Site site = locate(target.at);
  Place *place =
      target.kind == Expression::Variable ? nullptr : evaluatePlace(target);
  Value old = !assignment.update ? Value::Void
              : place            ? machine.read(site, *place)
                                 : evaluate(target);
  Value value = evaluate(assignment.value);
  if (assignment.update)
    value = calculate(machine, locate(assignment.update->at),
                      assignment.update->arithmetic, old, value);
  if (place)
    machine.write(site, *place, value);
  else
    machine.write(
        site, lookUp(site, scope, target.name.text, target.name.reach), value);
}

} // namespace bourse::rt
