// Functions, guards and statements.

#include "Emitter.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;
using bourse::syntax::Body;
using bourse::syntax::noInstruction;
using bourse::syntax::Statement;

namespace bourse::marz {

Emitter::Emitter(const File &file, const Body &body, const Analysis &analysis,
                 Slots &slots, ModuleOp module)
    : file(file), body(body), analysis(analysis), slots(slots), module(module),
      isFrameless(analysis.isFrameless(body)),
      builder(
          file.locate(body.header ? body.header->start : syntax::Position()),
          module.getContext()),
      valueType(builder.getType<ValueType>()),
      scopeType(builder.getType<ScopeType>()) {}

std::string Emitter::getSymbol(const Body &which) const {
  std::string name = which.header ? which.header->declared.name : "file";
  llvm::erase_if(name, [](char c) { return !llvm::isAlnum(c); });
  return name + "." + std::to_string(file.firstBody + which.index);
}

Value Emitter::getInt32(int32_t value) {
  return arith::ConstantIntOp::create(builder, value, 32);
}

func::FuncOp Emitter::emit() {
  SmallVector<Type> inputs = {scopeType};
  if (isFrameless)
    inputs.append(body.header->parameters.size(), valueType);
  else
    inputs.push_back(builder.getI32Type());
  function = startFunction(builder, module, getSymbol(body), inputs, valueType);
  if (!body.header)
    function->setAttr(runsOnceAttrName, builder.getUnitAttr());
  scope = function.getArgument(0);
  for (size_t i = 0; i < body.instructions.size(); ++i) {
    guarded.push_back(&function.getBody().emplaceBlock());
    unguarded.push_back(isFrameless ? guarded.back()
                                    : &function.getBody().emplaceBlock());
  }
  emitEntry();
  emitInstructions();
  return isFrameless ? emitAdapter() : function;
}

void Emitter::emitEntry() {
  SmallVector<int32_t> entries;
  SmallVector<Block *> targets;
  for (int32_t index = 0; !isFrameless && index < std::ssize(body.instructions);
       ++index)
    if (body.isEntry(index)) {
      entries.push_back(index);
      targets.push_back(unguarded[index]);
    }
  if (entries.empty())
    return jump(guarded.front());
  cf::SwitchOp::create(builder, function.getArgument(1), guarded.front(),
                       ValueRange(), entries, targets,
                       SmallVector<ValueRange>(entries.size()));
}

/// Lets the runtime call a frameless body like any other.
func::FuncOp Emitter::emitAdapter() {
  builder.setLoc(function.getLoc());
  func::FuncOp adapter =
      startFunction(builder, module, function.getName() + ".adapter",
                    {scopeType, builder.getI32Type()}, valueType);
  SmallVector<Value> operands = {adapter.getArgument(0)};
  while (operands.size() < function.getNumArguments())
    operands.push_back(GridArgumentOp::create(builder, operands.size() - 1));
  func::ReturnOp::create(
      builder, func::CallOp::create(builder, function, operands).getResults());
  return adapter;
}

void Emitter::jump(Block *block) { cf::BranchOp::create(builder, block); }

Block *Emitter::getExit(Exit kind) {
  Block *&exit = exits[kind];
  if (!exit) {
    OpBuilder end(builder.getContext());
    Location loc = function.getLoc();
    exit = end.createBlock(&function.getBody(), function.getBody().end(),
                           end.getI32Type(), loc);
    func::ReturnOp::create(
        end, loc,
        GridLeaveOp::create(end, loc, kind, exit->getArgument(0)).getResult());
  }
  return exit;
}

void Emitter::leave(Exit kind, int32_t index) {
  cf::BranchOp::create(builder, getExit(kind), getInt32(index));
}

void Emitter::guard(int32_t which, Block *next, Exit kind, int32_t index) {
  if (isFrameless)
    return jump(next);
  Value holds = GridHoldsOp::create(builder, which, scope);
  cf::CondBranchOp::create(builder, holds, next, ValueRange(), getExit(kind),
                           getInt32(index));
}

void Emitter::emitInstructions() {
  for (int32_t index = 0; index < std::ssize(body.instructions); ++index) {
    const syntax::Instruction &instruction = body.instructions[index];
    moveTo(instruction.statement ? instruction.statement->start
                                 : body.instructions[index - 1].statement->end);
    builder.setInsertionPointToEnd(guarded[index]);
    if (!isFrameless)
      guard(Body::getEntryGuard(index), unguarded[index], Exit::Before, index);
    builder.setInsertionPointToEnd(unguarded[index]);
    bool isClose = instruction.statement &&
                   instruction.statement->kind == Statement::Close;
    if (body.isEntry(index))
      emitInstruction(index);
    else if (isClose && instruction.enclosing == noInstruction && body.header)
      func::ReturnOp::create(
          builder, GridLiteralOp::create(builder, Literal::Void).getResult());
    else if (instruction.target == noInstruction ||
             (instruction.statement && !isClose))
      leave(Exit::Before, index);
    else
      // Going back, this instruction's guard has covered the target's text
      // already.
      jump(instruction.target < index ? unguarded[instruction.target]
                                      : guarded[instruction.target]);
  }
}

void Emitter::emitInstruction(int32_t index) {
  const Statement &statement = *body.instructions[index].statement;
  if (analysis.needsWalker(statement))
    return leave(Exit::Walk, index);
  if (statement.mayJump())
    return emitJump(index);
  if (isFrameless)
    StepOp::create(builder);
  else
    GridStepOp::create(builder, index, scope);
  if (statement.opensBlock())
    return emitHeader(index);
  if (statement.kind == Statement::Return)
    return emitReturn(statement);

  Value shown;
  bool writesItself = statement.kind == Statement::Declare &&
                      !statement.declared.type.isReference;
  if (writesItself)
    emitDeclaration(index);
  else if (statement.kind == Statement::Assign)
    emitAssignment(statement);
  else if (statement.kind == Statement::Evaluate)
    shown = emitValue(statement.value);
  moveTo(statement.start);
  if (statement.meetsDeadEnd) {
    shown = shown ? shown : GridLiteralOp::create(builder, Literal::Void);
    GridFinishOp::create(builder, shown);
    func::ReturnOp::create(builder, shown);
  } else if (writesItself) {
    guard(Body::getExitGuard(index), guarded[index + 1], Exit::AfterDeclaration,
          index);
  } else {
    jump(guarded[index + 1]);
  }
}

void Emitter::emitJump(int32_t index) {
  const Statement &statement = *body.instructions[index].statement;
  int32_t loop = body.instructions[index].enclosing;
  while (loop != noInstruction &&
         body.instructions[loop].statement->kind != Statement::While)
    loop = body.instructions[loop].enclosing;
  if (loop == noInstruction ||
      body.instructions[loop].target == noInstruction || statement.meetsDeadEnd)
    return leave(Exit::Walk, index);
  Block *jumps = &function.getBody().emplaceBlock();
  // The loop's exit guard covers all the text that is skipped.
  Value isFree =
      GridIsUndeclaredOp::create(builder, statement.value.name.text, scope);
  Value holds = arith::AndIOp::create(
      builder, isFree,
      GridHoldsOp::create(builder, Body::getExitGuard(loop), scope));
  cf::CondBranchOp::create(builder, holds, jumps, ValueRange(),
                           getExit(Exit::Walk), getInt32(index));
  builder.setInsertionPointToEnd(jumps);
  GridStepOp::create(builder, index, scope);
  jump(guarded[body.instructions[loop].target -
               (statement.value.name.text == "continue")]);
}

void Emitter::emitHeader(int32_t index) {
  const syntax::Instruction &instruction = body.instructions[index];
  if (instruction.statement->kind == Statement::Else)
    return jump(guarded[index + 1]);
  Value condition = emitCondition(instruction.statement->value);
  moveTo(instruction.statement->start);
  Block *otherwise = &function.getBody().emplaceBlock();
  otherwise->moveBefore(guarded[index + 1]);
  cf::CondBranchOp::create(builder, condition, guarded[index + 1], otherwise);
  builder.setInsertionPointToEnd(otherwise);
  if (instruction.target == noInstruction)
    leave(Exit::Skip, index);
  else
    guard(Body::getExitGuard(index), guarded[instruction.target], Exit::Skip,
          index);
}

void Emitter::emitDeclaration(int32_t index) {
  const Statement &statement = *body.instructions[index].statement;
  createChoice(
      builder, GridKeepOp::create(builder, index, scope),
      [] { return Value(); },
      [&] {
        Value value = emitValue(statement.value);
        moveTo(statement.start);
        GridDeclareOp::create(builder, index, scope, value);
        return Value();
      });
}

void Emitter::emitReturn(const Statement &statement) {
  bool isVoid = namesVoid(statement.value) && body.header &&
                body.header->declared.type.admits(syntax::Type::Void);
  Value value = isVoid ? GridLiteralOp::create(builder, Literal::Void)
                       : emitValue(statement.value);
  moveTo(statement.start);
  if (body.header && statement.value.kind != syntax::Expression::Void)
    emitCheck(body, -1, value);
  func::ReturnOp::create(builder, value);
}

void Emitter::emitAssignment(const Statement &statement) {
  const syntax::Expression &target = statement.target, *root = &target;
  SmallVector<const syntax::Expression *> path;
  for (; root->kind == syntax::Expression::Element;
       root = &root->operands.front())
    path.push_back(&root->operands.back());
  const syntax::Name &name = root->name;
  auto load = [&]() -> Value {
    return GridLoadOp::create(builder, name.text, getReach(name), getSlot(name),
                              scope);
  };
  Value place, old;
  SmallVector<Value> indices;
  if (root->kind == syntax::Expression::Variable)
    for (const syntax::Expression *index : llvm::reverse(path))
      indices.push_back(emitValue(*index));
  else
    place = emitPlace(target);
  moveTo(target.at);
  if (statement.update) {
    old = place ? GridReadOp::create(builder, place)
          : indices.empty() && statement.value.containsCall()
              ? load()
              : GridBorrowOp::create(builder, name.text, getReach(name),
                                     getSlot(name), scope);
    for (Value index : indices)
      old = GridElementOp::create(builder, old, index);
  }
  Value value = emitValue(statement.value);
  if (statement.update) {
    moveTo(statement.update->at);
    value = RealCalculateOp::create(
        builder, static_cast<Arithmetic>(statement.update->arithmetic), old,
        value);
  }
  moveTo(target.at);
  if (indices.size() == 1)
    return (void)GridStoreElementOp::create(builder, name.text, getReach(name),
                                            getSlot(name), scope,
                                            indices.front(), value);
  if (!indices.empty())
    value = GridReplaceOp::create(builder, load(), value, indices);
  if (place)
    GridWriteOp::create(builder, place, value);
  else
    GridStoreOp::create(builder, name.text, getReach(name), getSlot(name),
                        scope, value);
}

} // namespace bourse::marz
