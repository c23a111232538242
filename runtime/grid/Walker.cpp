#include "runtime/grid/Walker.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "runtime/grid/store/Explain.h"

#include "bourse/Base/Restore.h"
#include "runtime/grid/store/GridOnlooker.h"
#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Operators.h"

namespace bourse::rt {

Value Walker::run() {
  Value result = code ? enter(noInstruction) : Value::Unknown;
  while (result == Value::Unknown) {
    machine.collectIfDue();
    std::shared_ptr<Reading> reading = scope.getReadings().read(at);
    result = !std::exchange(mustWalk, false) && canEnter(*reading)
                 ? enter(reading->instruction)
                 : execute(*reading);
  }
  return result;
}

bool Walker::canEnter(const Reading &reading) const {
  if (!code || reading.instruction == noInstruction ||
      !scope.body->isEntry(reading.instruction) ||
      (reading.statement->isElse() && chain != Chain::Armed))
    return false;
  const std::vector<Instruction> &instructions = scope.body->instructions;
  int32_t header = instructions[reading.instruction].enclosing;
  for (auto block = blocks.rbegin(); block != blocks.rend();
       ++block, header = instructions[header].enclosing)
    if (header == noInstruction ||
        instructions[header].statement->start != block->start ||
        instructions[header].statement->kind != block->kind)
      return false;
  return header == noInstruction;
}

Value Walker::enter(int32_t entry) {
  Restore depth(machine.depth);
  Value result = code->function(&machine, Depth{machine.depth}, &scope, entry);
  if (result != Value::Unknown)
    return result;
  const std::vector<Instruction> &instructions = scope.body->instructions;
  if (machine.lastExit.instruction < 0 ||
      machine.lastExit.instruction >= std::ssize(instructions))
    fail({}, "compiled code left at a step that the grid does not have");
  const Instruction &instruction = instructions[machine.lastExit.instruction];
  blocks.clear();
  for (int32_t header = instruction.enclosing; header != noInstruction;
       header = instructions[header].enclosing)
    blocks.push_back({instructions[header].statement->kind,
                      instructions[header].statement->start});
  std::ranges::reverse(blocks);
  bool isElse = instruction.statement && instruction.statement->isElse() &&
                instruction.fault != strayElse;
  chain = isElse ? Chain::Armed : Chain::None;
  switch (machine.lastExit.kind) {
  case Exit::Before:
    at = instruction.from;
    break;
  case Exit::Walk:
    at = instruction.statement ? instruction.statement->start.advanced(-1)
                               : instruction.from;
    mustWalk = true;
    break;
  case Exit::Skip:
    skipBlock(instruction.after);
    chain =
        instruction.statement && instruction.statement->kind == Statement::While
            ? Chain::None
            : Chain::Armed;
    break;
  case Exit::AfterDeclaration:
    at = machine.lastExit.declarationEnd;
    break;
  }
  return Value::Unknown;
}

void Walker::skipBlock(Position from) {
  std::shared_ptr<Reading> skipped = scope.getReadings().skip(from);
  const Statement &end = *skipped->statement;
  if (end.kind == Statement::Invalid)
    failToRead(scope, *skipped, end.end, end.message);
  if (end.kind != Statement::Close)
    throw Finished();
  at = skipped->after;
}

void Walker::visit(const Statement &statement) {
  uint64_t *lastVisit = nullptr;
  if (scope.body)
    if (auto found = scope.body->instructionsByStart.find(statement.start);
        found != scope.body->instructionsByStart.end())
      lastVisit = &scope.visits[found->second];
  Site site = locate(statement.start);
  machine.visit(site, lastVisit ? *lastVisit : visits[statement.start]);
  ++machine.walkedStatements;
  if (machine.options.traces && !scope.file.isMadeUp(statement.start))
    writeError(concat(describe(site), ": ",
                      abbreviate(spellPath(scope.getGrid(), statement.start,
                                           statement.length, 300),
                                 200),
                      '\n'));
  if (gridOnlooker)
    gridOnlooker->beforeStatement(machine, scope, statement);
}

void Walker::executeHeader(const Reading &reading) {
  const Statement &header = *reading.statement;
  if (header.kind == Statement::Else || evaluateCondition(header.value))
    return blocks.push_back({header.kind, header.start});
  skipBlock(header.end);
  if (header.kind != Statement::While)
    chain = Chain::Armed;
}

Value Walker::executeClose(const Reading &reading) {
  if (blocks.empty() && !scope.header)
    failToRead(scope, reading, reading.statement->start, strayClose);
  if (blocks.empty())
    return Value::Void;
  Block block = blocks.back();
  blocks.pop_back();
  if (block.kind == Statement::While)
    at = block.start.advanced(-1);
  else if (block.kind != Statement::Else)
    chain = Chain::Spent;
  spentElses = {};
  return Value::Unknown;
}

void Walker::executeJump(const Statement &jump) {
  if (!std::ranges::count(blocks, Statement::While, &Block::kind))
    fail(locate(jump.start), "'", jump.value.name.text,
         "' stands outside any while loop");
  for (; blocks.back().kind != Statement::While; blocks.pop_back())
    skipBlock(at);
  if (jump.value.name.text == "break")
    skipBlock(at);
  else
    at = blocks.back().start.advanced(-1);
  blocks.pop_back();
  spentElses = {};
}

void Walker::executeDeclaration(const Reading &reading) {
  const Statement &statement = *reading.statement;
  if (statement.hasBody()) {
    if (!reading.isPastBody)
      skipBlock(statement.end);
    return;
  }
  if (statement.declared.type.isReference)
    return;
  const Variable *planned =
      reading.instruction == noInstruction
          ? nullptr
          : &scope.variables[scope.body->instructions[reading.instruction]
                                 .variable];
  bool isSettled = planned && planned->isSettled;
  Value value = isSettled ? planned->value : evaluate(statement.value);
  Position end = machine.declare(locate(statement.start), scope, statement,
                                 planned, value, isSettled);
  if (!planned || !scope.isTextPlanned(reading.instruction))
    at = end;
}

Value Walker::execute(const Reading &reading) {
  const Statement &statement = *reading.statement;
  Chain before = std::exchange(chain, Chain::None);
  at = reading.after;
  if (statement.kind == Statement::Invalid)
    failToRead(scope, reading, statement.end, statement.message);
  if (statement.kind >= Statement::DeadEnd)
    throw Finished();
  if (statement.kind == Statement::Close)
    return executeClose(reading);
  if (statement.isElse() && before == Chain::None)
    failToRead(scope, reading, statement.start, strayElse);
  if (statement.isElse() && before == Chain::Spent) {
    if (spentElses.hasRepeated(statement.start))
      throw Finished();
    skipBlock(statement.end);
    chain = statement.kind == Statement::ElseIf ? Chain::Spent : Chain::None;
    return Value::Unknown;
  }
  if (statement.opensBlock() && std::ssize(blocks) == maxNesting)
    failToRead(scope, reading, statement.start, tooDeep);

  visit(statement);
  Value value = Value::Void;
  if (statement.opensBlock())
    executeHeader(reading);
  else if (statement.declares())
    executeDeclaration(reading);
  else if (statement.kind == Statement::Assign)
    assign(statement);
  else if (statement.mayJump() &&
           !findOutward(&scope, statement.value.name.text))
    executeJump(statement);
  else
    value = evaluate(statement.value);
  if (statement.kind == Statement::Return) {
    if (scope.header)
      value = settleVoid(machine.heap, scope.header->declared.type, value);
    if (scope.header && statement.value.kind != Expression::Void)
      Machine::checkSignature(locate(statement.start), *scope.header, -1,
                              value);
    return value;
  }
  if (statement.meetsDeadEnd)
    machine.finish(locate(statement.start), value);
  return Value::Unknown;
}

} // namespace bourse::rt
