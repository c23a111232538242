// Variables and statements.

#include "Emitter.h"
#include "Tidy.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "llvm/Support/SaveAndRestore.h"

using mlir::Value;
namespace arith = mlir::arith;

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
  if (source)
    builder.setLoc(source->locate(offset));
}

Value Emitter::read(const Variable &variable) {
  mlir::Type type = getType(variable.getType());
  Value value = variable.isShared ? LoadOp::create(builder, type, variable.name)
                                  : builder.read(&variable, type);
  if (variable.isShared)
    giveName(value.getDefiningOp(), variable.name.drop_front());
  bool isOpen = frame->openParameters.contains(&variable);
  if (!isOpen && !(isInExpression && type.isF64() && source))
    return value;
  auto named = VariableOp::create(builder, variable.name, value, isOpen);
  giveName(named, variable.name.drop_front());
  return named;
}

void Emitter::write(const Variable &variable, Value value) {
  if (mlir::Operation *op = value.getDefiningOp();
      op && op->getNumResults() == 1 && !isa<VariableOp>(op))
    giveName(op, variable.name.drop_front());
  if (variable.isShared)
    StoreOp::create(builder, value, variable.name);
  else
    builder.write(&variable, value);
  if (debugInfo && value.getType().isF64())
    DebugValueOp::create(builder, variable.name.drop_front(), value);
}

void Emitter::showSharedToDebugger() {
  if (!debugInfo)
    return;
  for (const Variable *variable :
       frame->function ? frame->function->shared : allShared)
    if (variable->getType() == Type::Number)
      DebugValueOp::create(
          builder, variable->name.drop_front(),
          LoadOp::create(builder, builder.getF64Type(), variable->name));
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
  if (statement.kind == Statement::Evaluate && !statement.expressions.empty() &&
      tryToPush(statement.expressions.front()))
    return;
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
    if (function && !function->isFinally)
      builder.write(&frame->result, getResultType(*function).isInteger(1)
                                        ? emitCondition(value)
                                        : emitAs(value, function->result));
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
    carried[&frame->result] = getResultType(*frame->function);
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
  // One over a `range` needs no list.
  Value list, from, end;
  if (statement.kind == Statement::Foreach) {
    const Expression &source = statement.expressions.back();
    if (source.callee && source.callee->isInLibrary && source.name == "range") {
      from = emitArgument(source, 0);
      end = emitArgument(source, 1);
    } else {
      list = emit(source);
    }
    moveTo(statement.offset);
    end = list ? ListLengthOp::create(builder, list) : end;
    builder.write(&statement, createNumber(builder, 0));
    carried[&statement] = number;
  }
  auto getPosition = [&]() -> Value {
    Value count = builder.read(&statement, number);
    return list ? count : arith::AddFOp::create(builder, from, count);
  };
  auto test = [&]() -> Value {
    if (!end)
      return emitCondition(statement.expressions.front());
    return arith::CmpFOp::create(builder, arith::CmpFPredicate::OLT,
                                 getPosition(), end);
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
    if (end) {
      const Expression &name = statement.expressions.front();
      Value position = getPosition(), count = builder.read(&statement, number);
      builder.write(&statement, arith::AddFOp::create(
                                    builder, count, createNumber(builder, 1)));
      write(*name.variable,
            convert(list ? ListAtOp::create(builder, list, position) : position,
                    name.type));
    }
    emit(statement.bodies.front());
  });
}

Value Emitter::emitWaitTest(const Statement &statement) {
  Value holds = emitCondition(statement.expressions.front());
  moveTo(statement.offset);
  MarketNoteWaitOp::create(builder, holds, Value());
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
