// Scopes and statements.

#include "Checker.h"

#include "bourse/Base/Text.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace bourse::stl {

static bool hasSigil(StringRef name) {
  return getTypeOfName(name) != Type::Element;
}

static StringRef getSigil(Type type) {
  return type == Type::String ? "%" : type == Type::List ? "@" : "$";
}

Checker::Checker(Reporter &reporter, Program &program, const Program &library)
    : reporter(reporter), program(program), library(library) {}

void Checker::run() {
  declareFunctions();
  findTables();
  for (const Function &each : program.functions)
    forEachTarget(each.body, [&](const Expression &target) {
      assignedInFunctions.insert(target.name);
    });
  // In source order, since a function sees only the variables above it.
  auto next = program.functions.begin();
  for (size_t position = 0; !reporter.hasGivenUp(); ++position) {
    for (; next != program.functions.end() && next->position == position;
         ++next)
      checkFunction(*next);
    if (position == program.main.bodies.size())
      break;
    check(program.main.bodies[position]);
  }
}

void Checker::checkFunction(Function &checked) {
  function = &checked;
  StringMap<Type> outside = std::exchange(elementTypes, {});
  for (Expression &parameter : checked.parameters) {
    parameter.variable =
        &program.variables.emplace_back(Variable{parameter.name});
    if (!locals.insert({parameter.name, parameter.variable}).second)
      reporter.error(parameter.offset,
                     "there is already a parameter '" + parameter.name + "'");
  }
  check(checked.body);
  locals.clear();
  elementTypes = std::move(outside);
  function = nullptr;
}

Variable *Checker::lookUp(StringRef name) {
  if (Variable *local = locals.lookup(name))
    return local;
  Variable *variable = topLevel.lookup(name);
  if (variable && function) {
    variable->isShared = true;
    function->shared.insert(variable);
  }
  return variable;
}

void Checker::define(Expression &name) {
  name.type = getTypeOfName(name.name);
  if ((name.variable = lookUp(name.name))) {
    if (name.variable->isTable)
      reportWholeTable(name);
    return;
  }
  name.variable = &program.variables.emplace_back(Variable{name.name});
  (function ? locals : topLevel)[name.name] = name.variable;
}

void Checker::forgetElements(const Statement &statement) {
  forEachTarget(statement, [&](const Expression &target) {
    elementTypes.erase(target.name);
  });
}

void Checker::forgetElements(const Expression &expression) {
  forEachTarget(expression, [&](const Expression &target) {
    elementTypes.erase(target.name);
  });
}

bool Checker::fits(Type actual, Type wanted) {
  if (actual == wanted || actual == Type::Invalid || wanted == Type::Invalid)
    return true;
  return (actual == Type::Element || wanted == Type::Element) &&
         actual != Type::List && wanted != Type::List;
}

bool Checker::require(const Expression &expression, Type wanted,
                      const Twine &user) {
  if (fits(expression.type, wanted))
    return true;
  reporter.error(expression.offset,
                 user + " needs " +
                     (wanted == Type::Element ? "a number or a string"
                                              : describe(wanted)) +
                     ", but this is " + describe(expression.type));
  return false;
}

void Checker::checkCondition(Expression &condition) {
  check(condition);
  require(condition, Type::Number, "a condition");
}

void Checker::check(Statement &statement) {
  SaveAndRestore depth(loops, loops + (statement.kind == Statement::While ||
                                       statement.kind == Statement::Foreach));
  switch (statement.kind) {
  case Statement::Evaluate:
  case Statement::Print:
    for (Expression &expression : statement.expressions)
      check(expression);
    return;
  case Statement::Block:
    for (Statement &inner : statement.bodies)
      check(inner);
    return;
  case Statement::Break:
  case Statement::Continue:
    if (loops == 0)
      reporter.error(
          statement.offset,
          Twine(statement.kind == Statement::Break ? "'break'" : "'continue'") +
              " needs a 'while' or a 'foreach' around it; to end the program "
              "or a function, write return;");
    return;
  case Statement::Return:
    return checkReturn(statement);
  case Statement::Foreach:
    return checkForeach(statement);
  case Statement::While:
  case Statement::Wait:
    forgetElements(statement);
    [[fallthrough]];
  case Statement::If:
    for (auto [index, body] : enumerate(statement.bodies)) {
      if (index < statement.expressions.size())
        checkCondition(statement.expressions[index]);
      check(body);
      forgetElements(body);
    }
    if (statement.kind == Statement::Wait)
      checkCondition(statement.expressions.front());
    return forgetElements(statement);
  }
}

void Checker::checkForeach(Statement &statement) {
  Expression &name = statement.expressions[0];
  Expression &list = statement.expressions[1];
  check(list);
  define(name);
  if (name.type == Type::List)
    reporter.error(name.offset,
                   "the elements of a list are numbers or strings, "
                   "so this variable must start with $ or %");
  else if (require(list, Type::List, "'foreach'") &&
           !fits(list.elementType, name.type))
    reporter.error(
        name.offset,
        "each element of this list is " + describe(list.elementType) +
            "; write " + getSigil(list.elementType) + name.name.drop_front(),
        reporter.replace(name.offset, name.name,
                         getSigil(list.elementType) + name.name.drop_front()));
  forgetElements(statement);
  check(statement.bodies.front());
  forgetElements(statement);
}

void Checker::checkReturn(Statement &statement) {
  for (Expression &value : statement.expressions) {
    check(value);
    if (function && !function->isFinally && !fits(value.type, function->result))
      reporter.error(value.offset, "'" + function->name + "' is declared as " +
                                       getSigil(function->result) +
                                       "function, so it must return " +
                                       describe(function->result) +
                                       ", but this is " + describe(value.type));
  }
}

Type Checker::check(Expression &expression) {
  auto infer = [&] {
    switch (expression.kind) {
    case Expression::Number:
      return Type::Number;
    case Expression::String:
      return Type::String;
    case Expression::List:
      return checkList(expression);
    case Expression::Name:
      return checkName(expression);
    case Expression::Call:
    case Expression::Keyword:
      return checkCall(expression);
    case Expression::Chain:
      return checkChain(expression);
    case Expression::Assignment:
      return checkAssignment(expression);
    case Expression::Index:
      return checkIndex(expression);
    case Expression::Not:
    case Expression::Negate:
      return checkUnary(expression);
    }
    llvm_unreachable("all kinds are handled");
  };
  return expression.type = reporter.hasGivenUp() ? Type::Invalid : infer();
}

void Checker::reportBareName(const Expression &name, Type likelyType) {
  std::string word = base::abbreviate(name.name);
  StringRef sigil;
  for (StringRef each : {"$", "%", "@"})
    if (lookUp((each + name.name).str()))
      sigil = each;
  if (sigil.empty() && likelyType == Type::Invalid &&
      signatures.contains(name.name))
    return reporter.error(
        name.offset, "'" + word + "' is a function; call it with ( ), as in " +
                         signatures[name.name].front().spell(word));
  if (sigil.empty() && likelyType == Type::Invalid &&
      name.name == name.name.upper())
    return reporter.error(
        name.offset, "the name of a stock goes in quotes: \"" + word + "\"",
        reporter.replace(name.offset, name.name, "\"" + name.name + "\""));
  if (sigil.empty() && (word == "true" || word == "false"))
    return reporter.error(
        name.offset, "STL writes true as 1 and false as 0",
        reporter.replace(name.offset, word, word == "true" ? "1" : "0"));
  if (sigil.empty())
    sigil = getSigil(likelyType);
  reporter.error(name.offset,
                 "a variable's name starts with $ (a number), % (a "
                 "string) or @ (a list); did you mean '" +
                     sigil + word + "'?",
                 reporter.replace(name.offset, name.name, sigil + name.name));
}

Type Checker::checkName(Expression &name) {
  if (!hasSigil(name.name)) {
    reportBareName(name, Type::Invalid);
    return Type::Invalid;
  }
  if ((name.variable = lookUp(name.name))) {
    if (name.variable->isTable) {
      reportWholeTable(name);
      return Type::Invalid;
    }
    if (auto known = elementTypes.find(name.name); known != elementTypes.end())
      name.elementType = known->second;
    return name.variable->getType();
  }
  std::vector<std::string_view> visible;
  for (const Scope *scope : {&locals, &topLevel})
    for (StringRef each : make_first_range(*scope))
      visible.push_back(each);
  std::optional<std::string_view> meant =
      name.name.size() > 2 ? base::findNearest(name.name, visible)
                           : std::nullopt;
  for (StringRef each : visible)
    if (each.drop_front() == name.name.drop_front())
      meant = each;
  std::string message = "'" + base::abbreviate(name.name) +
                        "' is used before it is given a value";
  if (meant)
    message += base::concat("; did you mean '", *meant, "'?");
  else if (assignedInFunctions.contains(name.name))
    message +=
        "; a variable that is first set inside a function belongs to that "
        "function";
  reporter.error(name.offset, message,
                 meant ? reporter.replace(name.offset, name.name, *meant)
                       : Fix());
  define(name);
  return name.type;
}

Type Checker::checkList(Expression &list) {
  for (Expression &element : list.operands) {
    Type type = check(element);
    if (!require(element, Type::Element, "an element of a list") ||
        type == Type::Invalid)
      continue;
    if (!fits(type, list.elementType))
      reporter.error(element.offset,
                     "a list holds only numbers or only strings, "
                     "but this is " +
                         describe(type) + " after " +
                         describe(list.elementType));
    else if (type != Type::Element)
      list.elementType = type;
  }
  return Type::List;
}

Type Checker::checkAssignment(Expression &assignment) {
  Expression &value = assignment.operands.back();
  Type type = check(value);
  assignment.elementType = value.elementType;
  for (Expression &target : reverse(drop_end(assignment.operands))) {
    if (target.kind == Expression::Index) {
      type = checkIndexTarget(target, value, type);
      continue;
    }
    if (!hasSigil(target.name)) {
      reportBareName(target, type == Type::Invalid ? Type::Number : type);
      continue;
    }
    define(target);
    if (!fits(type, target.type))
      reporter.error(
          target.offset,
          "'" + target.name + "' holds " + describe(target.type) +
              ", but the value is " + describe(type) + "; write " +
              getSigil(type) + target.name.drop_front(),
          reporter.replace(target.offset, target.name,
                           getSigil(type) + target.name.drop_front()));
    type = target.type;
    if (type == Type::List &&
        (function ? !target.variable->isShared
                  : !assignedInFunctions.contains(target.name)))
      elementTypes[target.name] = value.elementType;
  }
  if (const Expression *list = findExtendedList(assignment);
      list && list->variable)
    list->variable->isChangedInPlace = true;
  return type;
}

} // namespace bourse::stl
