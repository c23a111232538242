#include "Program.h"

using namespace llvm;
using bourse::syntax::Body;
using bourse::syntax::Expression;
using bourse::syntax::Statement;

namespace bourse::marz {

bool anyPart(const Expression &root,
             function_ref<bool(const Expression &)> holds) {
  return holds(root) || any_of(root.operands, [&](const Expression &operand) {
           return anyPart(operand, holds);
         });
}

bool anyPart(const Statement &root,
             function_ref<bool(const Expression &)> holds) {
  return anyPart(root.target, holds) || anyPart(root.value, holds);
}

std::optional<size_t> findParameter(const Body &body,
                                    const syntax::Name &name) {
  if (body.header && (name.reach == syntax::reachOutward || name.reach == 0))
    for (auto [index, parameter] : enumerate(body.header->parameters))
      if (parameter.name == name.text)
        return index;
  return std::nullopt;
}

const syntax::Instruction *resolve(const Body &body, const syntax::Name &name) {
  const Body *scope = name.reach == syntax::reachGlobal ? nullptr : &body;
  for (int32_t up = 0; scope && up < name.reach; ++up)
    scope = scope->outer;
  for (; scope && !findParameter(*scope, {name.text});
       scope = name.reach == syntax::reachOutward ? scope->outer : nullptr)
    if (auto found = scope->firstDeclarations.find(name.text);
        found != scope->firstDeclarations.end())
      return &scope->instructions[found->second];
  return nullptr;
}

bool namesVoid(const Expression &expression) {
  return expression.kind == Expression::Variable &&
         expression.name.text == "Void";
}

static bool takesReferences(const Statement &header) {
  return any_of(header.parameters, [](const syntax::Binder &each) {
    return each.type.isReference;
  });
}

Analysis::Analysis(const Program &program) {
  for (const File &file : program)
    for (const Body &body : file.plan.bodies)
      hasReferenceParameters |= body.header && takesReferences(*body.header);
  for (const File &file : program)
    for (const Body &body : file.plan.bodies)
      if (canDoWithoutFrame(body))
        frameless.insert(&body);
}

static ArrayRef<Expression> getArguments(const Expression &expression) {
  return expression.kind == Expression::Call
             ? ArrayRef(expression.operands).drop_front()
             : ArrayRef<Expression>();
}

bool Analysis::needsWalker(const Statement &statement) const {
  return anyPart(statement,
                 [&](const Expression &part) {
                   return any_of(getArguments(part),
                                 [&](const Expression &argument) {
                                   return mayBeReference(argument) &&
                                          argument.containsCall();
                                 });
                 }) ||
         (statement.kind == Statement::Return && namesVoid(statement.value) &&
          statement.value.name.reach != syntax::reachGlobal);
}

bool Analysis::canDoWithoutFrame(const Body &body) const {
  if (!body.header || body.header->kind != Statement::Function ||
      takesReferences(*body.header))
    return false;
  auto isParameter = [&](const Expression &place) {
    const Expression *root = &place;
    while (root->kind == Expression::Element)
      root = &root->operands.front();
    return root->kind == Expression::Variable &&
           findParameter(body, root->name);
  };
  auto needsScope = [&](const Expression &part) {
    return (part.kind == Expression::Variable && part.name.reach == 0 &&
            !isParameter(part)) ||
           (hasReferenceParameters && any_of(getArguments(part), isParameter));
  };
  return all_of(body.instructions, [&](const syntax::Instruction &instruction) {
    const Statement *statement = instruction.statement.get();
    return statement && instruction.fault.empty() && !statement->declares() &&
           !statement->endsPath() && statement->kind != Statement::While &&
           !needsWalker(*statement) && !statement->mayJump() &&
           !isParameter(statement->target) && !anyPart(*statement, needsScope);
  });
}

} // namespace bourse::marz
