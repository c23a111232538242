// The checker's part for operators.

#include "Checker.h"

using namespace llvm;

namespace bourse::stl {

const Function *Checker::findInLibrary(StringRef name,
                                       ArrayRef<Type> parameters) const {
  return &*find_if(library.functions, [&](const Function &each) {
    return each.name == name &&
           equal(each.parameters, parameters,
                 [](const Expression &parameter, Type type) {
                   return fits(type, getTypeOfName(parameter.name));
                 });
  });
}

static bool isNumeric(const Expression &value) {
  return value.type != Type::String && value.elementType != Type::String;
}

Type Checker::checkUnary(Expression &unary) {
  Expression &operand = unary.operands.front();
  if (check(operand) == Type::List && unary.kind == Expression::Negate &&
      isNumeric(operand)) {
    unary.callee = findInLibrary("_negate", Type::List);
    unary.elementType = Type::Number;
    return Type::List;
  }
  require(operand, Type::Number,
          unary.kind == Expression::Not ? "'NOT'" : "'-'");
  return Type::Number;
}

Type Checker::checkLink(Expression::Link &link, const Expression &left,
                        const Expression &right) {
  std::string op = "'" + getSpelling(link.op).str() + "'";
  bool hasList = left.type == Type::List || right.type == Type::List;
  if (isComparison(link.op)) {
    if ((hasList || !fits(left.type, right.type)) &&
        left.type != Type::Invalid && right.type != Type::Invalid)
      reporter.error(link.offset,
                     op + " compares two numbers or two strings, not " +
                         describe(left.type) + " and " + describe(right.type));
    return Type::Number;
  }
  bool takesLists = link.op >= Operator::Add;
  for (const Expression *side : {&left, &right})
    if (side->type == Type::List ? !takesLists || !isNumeric(*side)
                                 : !fits(side->type, Type::Number)) {
      reporter.error(
          link.offset,
          op + " works on numbers only, not on " + describe(side->type) +
              (side->type == Type::List && takesLists ? " of strings" : ""));
      return hasList && takesLists ? Type::Invalid : Type::Number;
    }
  if (!hasList)
    return Type::Number;
  static constexpr StringLiteral names[] = {"_add", "_subtract", "_multiply",
                                            "_divide"};
  link.callee = findInLibrary(
      names[static_cast<int>(link.op) - static_cast<int>(Operator::Add)],
      {left.type, right.type});
  return Type::List;
}

Type Checker::checkChain(Expression &chain) {
  const Expression *left = &chain.operands.front();
  check(chain.operands.front());
  for (auto [link, operand] : zip(chain.links, drop_begin(chain.operands))) {
    check(operand);
    chain.type = checkLink(link, *left, operand);
    chain.elementType = chain.type == Type::List ? Type::Number : Type::Element;
    if (link.op == Operator::And || link.op == Operator::Or)
      forgetElements(operand);
    left = &chain;
  }
  return chain.type;
}

} // namespace bourse::stl
