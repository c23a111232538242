#include "Usage.h"

#include "Program.h"

namespace bourse::marz {

using namespace llvm;
using syntax::Arithmetic;
using syntax::Expression;
using syntax::Statement;

const Expression &getRoot(const Expression &place) {
  return place.kind == Expression::Element ? getRoot(place.operands.front())
                                           : place;
}

static const std::string &getRootName(const Expression &place) {
  return getRoot(place).name.text;
}

static bool isGlobal(const Expression &named) {
  return named.kind == Expression::Member
             ? isGlobal(named.operands.front())
             : named.kind == Expression::Variable &&
                   named.name.reach == syntax::reachGlobal;
}

static bool isMember(const Expression &named, StringRef owner,
                     StringRef member) {
  return named.kind == Expression::Member && isGlobal(named) &&
         named.name.text == member && named.operands.front().name.text == owner;
}

Usage::Usage(const PlainText &text) {
  for (const PlainStatement &statement : text.statements)
    noteDeclaration(statement);
  for (const PlainStatement &statement : text.statements) {
    noteUses(statement.target);
    noteUses(statement.value);
    if (statement.kind == Statement::Assign) {
      const std::string &name = getRootName(statement.target);
      assigned.insert(name);
      noteFlow(statement.value, name);
      if (statement.update &&
          statement.update->arithmetic == Arithmetic::Divide)
        mixed.insert(name);
    } else if (statement.declaresValue()) {
      noteFlow(statement.value, statement.declared.name);
    } else if (statement.kind == Statement::Declare) {
      noteAlias(statement.value, statement.declared.name);
    } else if (statement.kind == Statement::Return && statement.owner) {
      noteFlow(statement.value, statement.owner->declared.name + "()");
    }
  }
  spread();
}

void Usage::noteDeclaration(const PlainStatement &statement) {
  hasBases |= anyPart(statement, [](const Expression &part) {
    return (part.numeral && !part.numeral->notation.prefix.empty()) ||
           (part.kind == Expression::Call &&
            part.operands.front().name.text == "Number");
  });
  const std::string &name = statement.declared.name;
  if (statement.kind == Statement::Declare)
    variables.insert(name);
  if (statement.hasBody())
    headers[name].push_back(&statement);
  if (statement.hasBody() && name == "init" && statement.owner)
    headers[statement.owner->declared.name].push_back(&statement);
  for (const syntax::Binder &parameter : statement.parameters) {
    variables.insert(parameter.name);
    if (parameter.type.isReference)
      referenceParameters.emplace_back(parameter.name);
  }
}

bool Usage::isLentForWriting(const Expression &variable) const {
  return any_of(loans.lookup(&variable),
                [&](StringRef reference) { return isAssigned(reference); });
}

bool Usage::isFunction(const Expression &callee) const {
  return (callee.kind == Expression::Variable ||
          callee.kind == Expression::Member) &&
         !isGlobal(callee) && headers.contains(callee.name.text) &&
         !variables.contains(callee.name.text);
}

void Usage::noteUses(const Expression &expression) {
  if (expression.kind == Expression::Call)
    return noteCall(expression);
  if (expression.kind == Expression::Variable ||
      expression.kind == Expression::Member) {
    mentioned.insert(expression.name.text);
    // A function that is passed on may be called with anything.
    for (const Statement *header : headers.lookup(expression.name.text))
      for (const syntax::Binder &parameter : header->parameters)
        mixed.insert(parameter.name);
  }
  for (const Expression &operand : expression.operands)
    noteUses(operand);
}

void Usage::noteCall(const Expression &call) {
  const Expression &callee = call.operands.front();
  ArrayRef<Expression> arguments = ArrayRef(call.operands).drop_front();
  for (const Expression &argument : arguments)
    noteUses(argument);
  if (!isFunction(callee)) {
    noteUses(callee);
    bool isBuiltin =
        isGlobal(callee) && !callee.name.text.empty() &&
        (callee.kind == Expression::Variable ||
         !StringRef(callee.operands.front().name.text).contains('.'));
    for (const Expression &argument : arguments)
      if (argument.isPlace() && !isBuiltin &&
          (!referenceParameters.empty() || isGlobal(callee))) {
        loans[&getRoot(argument)] = referenceParameters;
        assigned.insert(getRootName(argument));
        mixed.insert(getRootName(argument));
      }
    return;
  }
  mentioned.insert(callee.name.text);
  for (const Expression &owner : callee.operands)
    noteUses(owner);
  for (const Statement *header : headers[callee.name.text])
    for (auto [parameter, argument] : zip(header->parameters, arguments)) {
      called.insert(parameter.name);
      if (parameter.type.isReference && argument.isPlace())
        noteAlias(argument, parameter.name);
      else
        noteFlow(argument, parameter.name);
    }
}

void Usage::noteAlias(const Expression &place, StringRef reference) {
  assigned.insert(getRootName(place));
  loans[&getRoot(place)].push_back(reference);
  flows[reference].push_back(getRootName(place));
  noteFlow(place, reference);
}

void Usage::noteFlow(const Expression &value, StringRef target) {
  ArrayRef<Expression> sources = value.operands;
  bool isSafe = true;
  switch (value.kind) {
  case Expression::Void:
  case Expression::Array:
  case Expression::Negate:
    break;
  case Expression::Number:
    isSafe = value.numeral->notation.prefix.empty() &&
             value.numeral->fraction.empty();
    break;
  case Expression::Element:
    sources = sources.take_front();
    break;
  case Expression::Calculate:
    for (auto [link, operand] : zip(value.links, sources.drop_front()))
      isSafe &= link.arithmetic != Arithmetic::Divide &&
                (link.arithmetic != Arithmetic::Power ||
                 operand.kind == Expression::Number);
    break;
  case Expression::Variable:
  case Expression::Member:
    sources = {};
    flows[value.name.text].push_back(target.str());
    isSafe = isGlobal(value) ? namesVoid(value)
                             : variables.contains(value.name.text) ||
                                   value.name.text == "length";
    break;
  case Expression::Call: {
    const Expression &callee = sources.front();
    bool isFilled = isMember(callee, "Array", "filled");
    sources = sources.take_back(isFilled);
    flows[callee.name.text + "()"].push_back(target.str());
    isSafe = isFunction(callee) || isFilled ||
             isMember(callee, "String", "code") ||
             (isMember(callee, "Number", "floor") && !hasBases);
    break;
  }
  default:
    isSafe = false;
  }
  if (!isSafe)
    mixed.insert(target);
  for (const Expression &source : sources)
    noteFlow(source, target);
}

void Usage::spread() {
  // A function that this file never calls is there for other files.
  for (const auto &[name, list] : headers)
    for (const Statement *header : list)
      for (const syntax::Binder &parameter : header->parameters)
        if (!called.contains(parameter.name))
          mixed.insert(parameter.name);
  auto pending = to_vector(mixed.keys());
  while (!pending.empty())
    for (const std::string &target : flows[pending.pop_back_val()])
      if (mixed.insert(target).second)
        pending.push_back(mixed.find(target)->getKey());
}

} // namespace bourse::marz
