// Functions, variables and statements.

#include "Emitter.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "llvm/Support/SaveAndRestore.h"

using mlir::Value;
namespace arith = mlir::arith;
namespace func = mlir::func;

namespace bourse::stl {

mlir::Type Emitter::getType(Type type) {
  switch (type) {
  case Type::Number:
    return builder.getF64Type();
  case Type::String:
    return builder.getType<StringType>();
  case Type::List:
    return builder.getType<ListType>();
  default:
    return builder.getType<AnyType>();
  }
}

void Emitter::moveTo(Offset offset) {
  if (!isInLibrary() && !frame->keepsPlace)
    builder.setLoc(request.source.locate(offset));
}

std::string Emitter::Variant::getSymbol() const {
  std::string name = function->name.str();
  if (function->isInLibrary || name == entryFunctionName)
    name += function->isInLibrary ? ".library" : ".own";
  for (auto [index, isSeries] : llvm::enumerate(takesSeries))
    if (isSeries)
      name += ".series" + std::to_string(index);
  return isInFormula ? name + ".formula" : name;
}

Value Emitter::read(const Variable &variable) {
  mlir::Type type = getType(variable.getType());
  if (variable.isShared && !isInFormula)
    return LoadOp::create(builder, type, variable.name);
  Value value = builder.read(&variable, type);
  return isa<SeriesType>(value.getType())
             ? MarketSampleOp::create(builder, value)
             : value;
}

void Emitter::write(const Variable &variable, Value value) {
  if (variable.isShared)
    StoreOp::create(builder, value, variable.name);
  else
    builder.write(&variable, value);
  if (request.debugInfo && !isInLibrary() && !isInFormula &&
      value.getType().isF64())
    DebugValueOp::create(builder, variable.name.drop_front(), value);
}

void Emitter::showSharedToDebugger() {
  if (!request.debugInfo || isInFormula)
    return;
  for (const Variable *variable :
       frame->function ? frame->function->shared : allShared)
    if (variable->getType() == Type::Number)
      DebugValueOp::create(builder, variable->name.drop_front(),
                           read(*variable));
}

void Emitter::emit(const Program &program) {
  if (!program.parameterNames.empty())
    module->setAttr(
        parametersAttrName,
        builder.getStrArrayAttr(program.parameterNames.getArrayRef()));
  if ((givesOrders = usage.get(program.main).givesOrders))
    module->setAttr(givesOrdersAttrName, builder.getUnitAttr());
  builder.setInsertionPointToStart(module.getBody());
  for (const Variable &variable : program.variables)
    if (variable.isShared) {
      allShared.insert(&variable);
      GlobalOp::create(builder, variable.name, getType(variable.getType()));
    }
  // One that may be given a series is compiled for the calls that it gets.
  for (const Function &function : program.functions) {
    Variant plain{&function,
                  llvm::SmallVector<bool>(function.parameters.size()), false};
    if (!usage.takesSeries(function) &&
        symbols.insert(plain.getSymbol()).second)
      pendingVariants.push_back(plain);
  }
  auto emitPending = [&] {
    for (; !pendingVariants.empty(); pendingVariants.pop_front())
      emitFunction(pendingVariants.front());
  };
  emitPending();
  moveTo(program.main.bodies.empty() ? 0 : program.main.bodies.front().offset);
  startFunction(builder, module, entryFunctionName);
  builder.isolate([&] { emit(program.main); });
  func::ReturnOp::create(builder);
  emitPending();
}

void Emitter::emitFunction(const Variant &variant) {
  const Function &function = *variant.function;
  // An error without a place gets that of the call that looks back.
  builder.setLoc(function.isInLibrary ? builder.getUnknownLoc()
                                      : request.source.locate(function.offset));
  llvm::SaveAndRestore mode(isInFormula, variant.isInFormula);
  llvm::SmallVector<mlir::Type> inputs;
  for (auto [name, isSeries] :
       llvm::zip(function.parameters, variant.takesSeries))
    inputs.push_back(isSeries ? builder.getType<SeriesType>()
                              : getType(name.variable->getType()));
  llvm::ArrayRef<const Variable *> shared =
      usage.get(function).shared.getArrayRef().take_front(isInFormula ? SIZE_MAX
                                                                      : 0);
  for (const Variable *variable : shared)
    inputs.push_back(getType(variable->getType()));
  func::FuncOp op = startFunction(builder, module, variant.getSymbol(), inputs,
                                  getType(function.result));
  // Taking the arguments has no line, so that a debugger stops after it.
  builder.setLoc(builder.getUnknownLoc());
  builder.isolate([&] {
    for (auto [variable, argument] :
         llvm::zip(shared, op.getArguments().take_back(shared.size())))
      builder.write(variable, argument);
    Value result =
        emitBody(function, op.getArguments().drop_back(shared.size()));
    func::ReturnOp::create(builder, result);
  });
}

Value Emitter::callFunction(const Function &function,
                            llvm::SmallVector<Value> arguments) {
  if (function.isInLibrary && frame->function != &function)
    return emitBody(function, arguments);
  Variant variant{&function, {}, isInFormula};
  for (Value argument : arguments)
    variant.takesSeries.push_back(isa<SeriesType>(argument.getType()));
  if (symbols.insert(variant.getSymbol()).second)
    pendingVariants.push_back(variant);
  if (isInFormula)
    for (const Variable *variable : usage.get(function).shared)
      arguments.push_back(read(*variable));
  if (!function.isInLibrary)
    EnterOp::create(builder);
  auto op = func::CallOp::create(builder, variant.getSymbol(),
                                 getType(function.result), arguments);
  showSharedToDebugger();
  return op.getResult(0);
}

Value Emitter::emitBody(const Function &function, mlir::ValueRange arguments) {
  Frame inner{&function};
  llvm::SaveAndRestore current(frame, &inner);
  Value result, metNan;
  builder.isolate([&] {
    for (auto [name, argument] :
         llvm::zip_equal(function.parameters, arguments))
      write(*name.variable, argument);
    showSharedToDebugger();
    moveTo(function.offset);
    emit(function.body);
    result = builder.read(&inner.result, getType(function.result));
    metNan = builder.lookUp(&isInWait);
  });
  if (isInWait && !isInFormula)
    builder.write(&isInWait, metNan);
  return result;
}

bool Emitter::mayReturn(const Statement &statement) const {
  return frame->function && containsReturn(statement);
}

Value Emitter::readLeaving() {
  Value isLeaving = builder.read(&frame->hasReturned, builder.getI1Type());
  if (Value isOver =
          frame->loop ? builder.lookUp(&frame->loop->isIterationOver) : Value())
    return arith::OrIOp::create(builder, isLeaving, isOver);
  return isLeaving;
}

static bool alwaysLeaves(const Statement &statement) {
  return statement.kind == Statement::Return ||
         statement.kind == Statement::Break ||
         statement.kind == Statement::Continue ||
         (statement.kind == Statement::Block &&
          llvm::any_of(statement.bodies, alwaysLeaves));
}

void Emitter::emitSequence(llvm::ArrayRef<Statement> statements,
                           unsigned depth) {
  // Past this, guards are laid side by side, to keep the IR shallow.
  constexpr unsigned maxGuardDepth = 8;
  auto emitUntilLeft = [&] {
    while (!statements.empty()) {
      const Statement &statement = statements.consume_front();
      bool isGuard = statement.kind == Statement::If &&
                     statement.bodies.size() == 1 &&
                     (frame->function || containsJump(statement)) &&
                     alwaysLeaves(statement.bodies.front());
      if (isGuard && depth < maxGuardDepth) {
        builder.emitIf(
            emitCondition(statement.expressions.front()),
            [&] { return emit(statement.bodies.front()), Value(); },
            [&] { return emitSequence(statements, depth + 1), Value(); });
        statements = {};
        break;
      }
      emit(statement);
      if (alwaysLeaves(statement))
        statements = {};
      if (mayReturn(statement) || containsJump(statement))
        break;
    }
    return Value();
  };
  emitUntilLeft();
  while (!statements.empty())
    builder.emitIf(createNot(builder, readLeaving()), emitUntilLeft);
}

void Emitter::emit(const Statement &statement) {
  if (statement.kind == Statement::Block)
    return emitSequence(statement.bodies);
  moveTo(statement.offset);
  switch (statement.kind) {
  case Statement::If:
    return emitIf(statement);
  case Statement::While:
  case Statement::Foreach:
    return emitLoop(statement);
  case Statement::Wait:
    return emitWait(statement);
  case Statement::Return:
    return emitReturn(statement);
  case Statement::Break:
    builder.write(&frame->loop->hasBroken, createFlag(builder, true));
    [[fallthrough]];
  case Statement::Continue:
    return builder.write(&frame->loop->isIterationOver,
                         createFlag(builder, true));
  default:
    break;
  }
  auto values =
      llvm::map_to_vector(statement.expressions, [&](const Expression &value) {
        return convert(emit(value), value.type);
      });
  moveTo(statement.offset);
  if (statement.kind == Statement::Print)
    PrintOp::create(builder, values);
}

void Emitter::emitReturn(const Statement &statement) {
  const Function *function = frame->function;
  for (const Expression &value : statement.expressions)
    if (function)
      builder.write(&frame->result, emitAs(value, function->result));
    else
      emit(value);
  if (function)
    builder.write(&frame->hasReturned, createFlag(builder, true));
  else
    ExitOp::create(builder);
}

void Emitter::emitIf(const Statement &statement) {
  llvm::ArrayRef<Expression> conditions = statement.expressions;
  auto emitArm = [&](size_t index) {
    if (index < statement.bodies.size())
      emit(statement.bodies[index]);
    return Value();
  };
  if (conditions.size() == 1) {
    auto elseArm = [&] { return emitArm(1); };
    builder.emitIf(
        emitCondition(conditions.front()), [&] { return emitArm(0); },
        statement.bodies.size() > 1 ? StructuredBuilder::Arm(elseArm)
                                    : nullptr);
    return;
  }
  // The arms of a chain stand side by side, so its length adds no depth.
  Value isTaken;
  for (size_t index = 0; index < conditions.size(); ++index) {
    auto tryArm = [&] {
      Value holds = emitCondition(conditions[index]);
      builder.emitIf(holds, [&] { return emitArm(index); });
      return holds;
    };
    isTaken = isTaken ? builder.emitIf(
                            isTaken, [&] { return isTaken; }, tryArm)
                      : tryArm();
  }
  if (statement.bodies.size() > conditions.size())
    builder.emitIf(createNot(builder, isTaken),
                   [&] { return emitArm(conditions.size()); });
}

llvm::MapVector<StructuredBuilder::Key, mlir::Type>
Emitter::findCarried(const Statement &statement) {
  llvm::MapVector<StructuredBuilder::Key, mlir::Type> carried;
  forEachTarget(statement, [&](const Expression &name) {
    if (!name.variable->isShared)
      carried[name.variable] = getType(name.type);
  });
  if (mayReturn(statement)) {
    carried[&frame->result] = getType(frame->function->result);
    carried[&frame->hasReturned] = builder.getI1Type();
  }
  return carried;
}

void Emitter::emitLoop(const Statement &statement) {
  auto carried = findCarried(statement);
  mlir::Type number = builder.getF64Type();
  Loop loop;
  llvm::SaveAndRestore current(frame->loop, &loop);
  bool mayBreak = containsJump(statement.bodies.front(), Statement::Break);
  if (mayBreak) {
    builder.write(&loop.hasBroken, createFlag(builder, false));
    carried[&loop.hasBroken] = builder.getI1Type();
  }
  // A `foreach` counts in a hidden variable, whose key is the statement.
  Value list, length;
  if (statement.kind == Statement::Foreach) {
    list = emit(statement.expressions.back());
    moveTo(statement.offset);
    length = ListLengthOp::create(builder, list);
    builder.write(&statement, createNumber(builder, 0));
    carried[&statement] = number;
  }
  auto test = [&]() -> Value {
    if (!list)
      return emitCondition(statement.expressions.front());
    return arith::CmpFOp::create(builder, arith::CmpFPredicate::OLT,
                                 builder.read(&statement, number), length);
  };
  auto testUnlessReturned = [&] {
    Value hasLeft = mayReturn(statement)
                        ? builder.read(&frame->hasReturned, builder.getI1Type())
                        : Value();
    if (Value hasBroken = builder.lookUp(&loop.hasBroken); mayBreak)
      hasLeft = hasLeft ? arith::OrIOp::create(builder, hasLeft, hasBroken)
                        : hasBroken;
    if (!hasLeft)
      return test();
    return builder.emitIf(
        hasLeft, [&] { return createFlag(builder, false); }, test);
  };
  builder.emitWhile(carried, testUnlessReturned, [&] {
    moveTo(statement.offset);
    if (!isInLibrary())
      StepOp::create(builder);
    if (list) {
      const Expression &name = statement.expressions.front();
      Value position = builder.read(&statement, number);
      builder.write(
          &statement,
          arith::AddFOp::create(builder, position, createNumber(builder, 1)));
      write(*name.variable,
            convert(ListAtOp::create(builder, list, position), name.type));
    }
    emit(statement.bodies.front());
  });
}

Value Emitter::emitWaitTest(const Statement &statement) {
  if (!givesOrders)
    return emitCondition(statement.expressions.front());
  llvm::SaveAndRestore watching(isInWait, true);
  builder.write(&isInWait, createFlag(builder, false));
  Value holds = emitCondition(statement.expressions.front());
  moveTo(statement.offset);
  MarketNoteWaitOp::create(builder, holds,
                           builder.read(&isInWait, builder.getI1Type()));

  return holds;
}

void Emitter::emitWait(const Statement &statement) {
  // `wait_until` carries no values, so a condition that assigns needs a loop.
  if (auto carried = findCarried(statement); !carried.empty())
    return builder.emitWhile(
        carried, [&] { return createNot(builder, emitWaitTest(statement)); },
        [&] {
          moveTo(statement.offset);
          MarketWaitOp::create(builder, createNumber(builder, 1));
        });
  auto wait = MarketWaitUntilOp::create(builder);
  mlir::OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&wait.getCondition());
  builder.isolate(
      [&] { MarketYieldOp::create(builder, emitWaitTest(statement)); });
}

} // namespace bourse::stl
