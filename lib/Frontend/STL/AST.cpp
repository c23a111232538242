#include "AST.h"
#include "Primitives.h"

using namespace llvm;

namespace bourse::stl {

Type getTypeOfName(StringRef name) {
  switch (name.front()) {
  case '$':
    return Type::Number;
  case '%':
    return Type::String;
  case '@':
    return Type::List;
  default:
    return Type::Element;
  }
}

StringRef describe(Type type) {
  static constexpr StringLiteral names[] = {"a number", "a string", "a list",
                                            "an element of a list", "invalid"};
  return names[static_cast<size_t>(type)];
}

StringRef getSpelling(Operator op) {
  static constexpr StringLiteral spellings[] = {
      "OR", "AND", "==", "<>", "<", "<=", ">", ">=", "+", "-", "*", "/"};
  return spellings[static_cast<size_t>(op)];
}

void forEachTarget(const Expression &expression,
                   function_ref<void(const Expression &)> visit) {
  if (expression.kind == Expression::Assignment)
    for (const Expression &target : drop_end(expression.operands))
      visit(target.kind == Expression::Index ? target.operands.front()
                                             : target);
  for (const Expression &operand : expression.operands)
    forEachTarget(operand, visit);
}

void forEachTarget(const Statement &statement,
                   function_ref<void(const Expression &)> visit) {
  if (statement.kind == Statement::Foreach)
    visit(statement.expressions.front());
  for (const Expression &expression : statement.expressions)
    forEachTarget(expression, visit);
  for (const Statement &body : statement.bodies)
    forEachTarget(body, visit);
}

void forEachPart(const Expression &expression,
                 function_ref<void(const Expression &)> visit) {
  visit(expression);
  for (const Expression &operand : expression.operands)
    forEachPart(operand, visit);
}

void forEachPart(const Statement &statement,
                 function_ref<void(const Expression &)> visit) {
  forEachStatement(statement, [&](const Statement &inner) {
    for (const Expression &expression : inner.expressions)
      forEachPart(expression, visit);
  });
}

void forEachStatement(const Statement &statement,
                      function_ref<void(const Statement &)> visit) {
  visit(statement);
  for (const Statement &body : statement.bodies)
    forEachStatement(body, visit);
}

StringRef getParameterName(const Expression &call, size_t index) {
  return call.primitive ? call.primitive->getParameter(index)
                        : call.callee->parameters[index].name;
}

bool mayTakeSeries(const Expression &call, size_t index) {
  if (!call.callee)
    return call.primitive && index < call.primitive->seriesParameters;
  const Expression &parameter = call.callee->parameters[index];
  return call.callee->isInLibrary
             ? parameter.takes != Takes::Value
             : getTypeOfName(parameter.name) == Type::Number;
}

const Expression *findExtendedList(const Expression &assignment) {
  if (assignment.kind != Expression::Assignment ||
      assignment.operands.size() != 2)
    return nullptr;
  const Expression &call = assignment.operands.back();
  return call.primitive && call.name == "append" &&
                 call.operands.front().kind == Expression::Name &&
                 call.operands.front().variable ==
                     assignment.operands.front().variable
             ? &call.operands.front()
             : nullptr;
}

bool containsReturn(const Statement &statement) {
  return statement.kind == Statement::Return ||
         any_of(statement.bodies, containsReturn);
}

bool containsJump(const Statement &statement, Statement::Kind other) {
  if (statement.kind == Statement::While ||
      statement.kind == Statement::Foreach)
    return false;
  return statement.kind == Statement::Break || statement.kind == other ||
         any_of(statement.bodies, [&](const Statement &body) {
           return containsJump(body, other);
         });
}

static void print(Outline &outline, const Expression &expression) {
  static constexpr StringLiteral kinds[] = {
      "number", "string", "list",  "variable", "call", "keyword",
      "not",    "negate", "chain", "assign",   "index"};
  std::string line = kinds[expression.kind].str();
  if (!expression.name.empty())
    line += " " + expression.name.str();
  for (Expression::Link link : expression.links)
    line += " " + getSpelling(link.op).str();
  outline.add(line, [&] {
    for (const Expression &operand : expression.operands)
      print(outline, operand);
  });
}

static void print(Outline &outline, const Statement &statement) {
  static constexpr StringLiteral kinds[] = {
      "evaluate", "block",  "if",    "while", "foreach",
      "wait",     "return", "print", "break", "continue"};
  outline.add(kinds[statement.kind], [&] {
    for (const Expression &expression : statement.expressions)
      print(outline, expression);
    for (const Statement &body : statement.bodies)
      print(outline, body);
  });
}

void Program::print(raw_ostream &out) const {
  Outline outline(out);
  for (const Function &function : functions)
    outline.add(function.isFinally ? "finally"
                                   : ("function " + function.name +
                                      ", giving " + describe(function.result))
                                         .str(),
                [&] {
                  for (const Expression &parameter : function.parameters)
                    outline.add("parameter " + parameter.name);
                  stl::print(outline, function.body);
                });
  for (const Statement &statement : main.bodies)
    stl::print(outline, statement);
}

} // namespace bourse::stl
