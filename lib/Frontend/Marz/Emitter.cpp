// Functions and statements.

#include "Emitter.h"

using namespace mlir;
using bourse::syntax::Body;
using bourse::syntax::noInstruction;
using bourse::syntax::Statement;

namespace bourse::marz {

Emitter::Emitter(const File &file, const Body &body, const Analysis &analysis,
                 ModuleOp module)
    : file(file), body(body), analysis(analysis), module(module),
      isFrameless(analysis.isFrameless(body)),
      builder(
          file.locate(body.header ? body.header->start : syntax::Position()),
          module.getContext()),
      valueType(builder.getType<ValueType>()),
      scopeType(builder.getType<ScopeType>()) {}

func::FuncOp Emitter::emit() {
  SmallVector<Type> inputs = {scopeType};
  if (isFrameless)
    inputs.append(body.header->parameters.size(), valueType);
  else
    inputs.push_back(builder.getI32Type());
  std::string name = body.header ? body.header->declared.name : "file";
  llvm::erase_if(name, [](char c) { return !llvm::isAlnum(c); });
  int32_t number = file.firstBody + body.index;
  function = startFunction(builder, module, name + "." + Twine(number), inputs,
                           valueType);
  if (!body.header)
    function->setAttr(runsOnceAttrName, builder.getUnitAttr());
  scope = function.getArgument(0);
  auto whole = GridBodyOp::create(
      builder, number, scope, isFrameless ? Value() : function.getArgument(1),
      IntegerAttr(), DenseBoolArrayAttr());
  if (isFrameless) {
    whole.setWithin(file.firstBody + body.outer->index);
    whole.setNumeric(llvm::map_to_vector(
        body.header->parameters,
        [](const syntax::Binder &each) { return each.type.admitsNumbers(); }));
  }
  func::ReturnOp::create(builder, whole.getResult());
  Block *statements = &whole.getRegion().emplaceBlock();
  for (auto [index, instruction] : llvm::enumerate(body.instructions)) {
    moveTo(instruction.statement ? instruction.statement->start
                                 : body.instructions[index - 1].statement->end);
    builder.setInsertionPointToEnd(statements);
    auto op = GridStatementOp::create(
        builder, index, Flow::Leave, IntegerAttr(), IntegerAttr(),
        /*finishes=*/false, FlatSymbolRefAttr(), DenseI32ArrayAttr());
    op.setFlow(emitInstruction(op));
  }
  return isFrameless ? emitAdapter() : function;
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

Flow Emitter::emitInstruction(GridStatementOp op) {
  const syntax::Instruction &instruction = body.instructions[op.getNumber()];
  const Statement *statement = instruction.statement.get();
  if (body.isEntry(static_cast<int32_t>(op.getNumber())))
    return analysis.needsWalker(*statement) ? Flow::Walk
           : statement->mayJump()           ? emitJump(op)
                                            : emitStatement(op);
  bool isClose = statement && statement->kind == Statement::Close;
  if (isClose && instruction.enclosing == noInstruction && body.header)
    return Flow::End;
  if (instruction.target == noInstruction || (statement && !isClose))
    return Flow::Leave;
  op.setTarget(instruction.target);
  return Flow::Jump;
}

/// A `break` or a `continue`.
Flow Emitter::emitJump(GridStatementOp op) {
  const Statement &statement = *body.instructions[op.getNumber()].statement;
  int32_t loop = body.instructions[op.getNumber()].enclosing;
  while (loop != noInstruction &&
         body.instructions[loop].statement->kind != Statement::While)
    loop = body.instructions[loop].enclosing;
  if (loop == noInstruction ||
      body.instructions[loop].target == noInstruction || statement.meetsDeadEnd)
    return Flow::Walk;
  bool continues = statement.value.name.text == "continue";
  op.setLoop(loop);
  op.setTarget(body.instructions[loop].target - continues);
  return continues ? Flow::Continue : Flow::Break;
}

Flow Emitter::emitStatement(GridStatementOp op) {
  const syntax::Instruction &instruction = body.instructions[op.getNumber()];
  const Statement &statement = *instruction.statement;
  Block *code = builder.createBlock(&op.getCode());
  Flow flow = Flow::Run;
  Value yielded;
  if (statement.opensBlock() && statement.kind != Statement::Else) {
    flow = Flow::Branch;
    yielded = emitCondition(statement.value);
    if (instruction.target != noInstruction)
      op.setTarget(instruction.target);
  } else if (statement.kind == Statement::Return) {
    flow = Flow::Return;
    yielded = emitResult(statement);
  } else if (statement.kind == Statement::Declare &&
             !statement.declared.type.isReference) {
    flow = Flow::Declare;
    yielded = emitValue(statement.value);
  } else if (statement.kind == Statement::Assign) {
    emitAssignment(statement);
  } else if (statement.kind == Statement::Evaluate) {
    Value shown = emitValue(statement.value);
    yielded = statement.meetsDeadEnd ? shown : nullptr;
  }
  op.setFinishes(statement.meetsDeadEnd && flow <= Flow::Declare &&
                 !statement.opensBlock());
  moveTo(statement.start);
  if (code->empty() && !yielded)
    code->erase();
  else
    GridYieldOp::create(builder, yielded);
  return flow;
}

Value Emitter::emitResult(const Statement &statement) {
  const syntax::Type *type =
      body.header ? &body.header->declared.type : nullptr;
  Value value =
      namesVoid(statement.value) && type && type->admits(syntax::Type::Void)
          ? GridLiteralOp::create(builder, Literal::Void)
          : emitValue(statement.value);
  moveTo(statement.start);
  if (type && statement.value.kind != syntax::Expression::Void)
    GridCheckOp::create(builder, file.firstBody + body.index, -1,
                        type->admitsNumbers(), value);
  return value;
}

void Emitter::emitAssignment(const Statement &statement) {
  const syntax::Expression &target = statement.target, *root = &target;
  SmallVector<const syntax::Expression *> path;
  for (; root->kind == syntax::Expression::Element;
       root = &root->operands.front())
    path.push_back(&root->operands.back());
  const syntax::Name &name = root->name;
  Value place, old;
  SmallVector<Value> indices;
  if (root->kind == syntax::Expression::Variable)
    for (const syntax::Expression *index : llvm::reverse(path))
      indices.push_back(emitValue(*index));
  else
    place = emitPlace(target);
  moveTo(target.at);
  if (statement.update) {
    old = place ? GridReadOp::create(builder, place) : emitLoad(name);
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
                                            IntegerAttr(), scope,
                                            indices.front(), value);
  if (!indices.empty())
    value = GridReplaceOp::create(builder, emitLoad(name), value, indices);
  if (place)
    GridWriteOp::create(builder, place, value);
  else
    GridStoreOp::create(builder, name.text, getReach(name), IntegerAttr(),
                        scope, value);
}

} // namespace bourse::marz
