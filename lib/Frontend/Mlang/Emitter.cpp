// Variables, control flow and instructions.

#include "Emitter.h"

#include "bourse/Base/Text.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace bourse::mlang {

Type Emitter::getType(StringRef name) {
  if (program.variables.lookup(name).mayHoldString)
    return builder.getType<AnyType>();
  return builder.getF64Type();
}

void Emitter::declareVariables() {
  // Variables times blocks could be quadratic, so in a very large program only
  // the busiest variables are SSA values, and the rest stay in their globals.
  constexpr size_t maxBlockArguments = 50000;
  size_t joins =
      1 + llvm::count_if(program.instructions, [](const Instruction &each) {
        return each.kind == Instruction::If || each.kind == Instruction::Block;
      });
  auto busiest = llvm::to_vector(program.variables);
  llvm::sort(busiest, [](const auto &a, const auto &b) {
    return std::pair(b.second.uses, a.first) <
           std::pair(a.second.uses, b.first);
  });
  busiest.truncate(
      std::min(busiest.size(), std::max<size_t>(3, maxBlockArguments / joins)));
  for (const auto &[name, variable] : busiest)
    if (variable.uses > 0) {
      slots[name] = values.size();
      values.push_back(createDefault(builder, builder.getLoc(), getType(name)));
    }
  OpBuilder top(main);
  for (StringRef name : llvm::make_first_range(program.variables))
    GlobalOp::create(top, builder.getLoc(), name, getType(name));
}

bool Emitter::checkHeld(StringRef name) {
  if (!program.variables.contains(name)) {
    std::vector<std::string_view> names;
    if (program.variables.size() < 100)
      llvm::append_range(names, llvm::make_first_range(program.variables));
    FailOp::create(builder, "the variable '" + base::abbreviate(name) +
                                "' is not rented" + base::suggest(name, names));
    return false;
  }
  if (!isFreeVariable(name) && usable.insert(name).second)
    MarketUseOp::create(builder, name);
  return true;
}

Value Emitter::read(StringRef name) {
  if (!checkHeld(name))
    return createNumber(builder, 0);
  if (auto slot = slots.find(name); slot != slots.end())
    return values[slot->second];
  return LoadOp::create(builder, getType(name), name);
}

void Emitter::write(StringRef name, Value value) {
  value = convertValue(builder, value, getType(name));
  if (auto slot = slots.find(name); slot != slots.end())
    values[slot->second] = value;
  StoreOp::create(builder, value, name);
  // A debugger sees a string as NaN.
  if (request.debugInfo)
    DebugValueOp::create(builder, name, value);
}

Block *Emitter::createJoin() {
  Block *join = &main.getBody().emplaceBlock();
  for (Value value : values)
    join->addArgument(value.getType(), builder.getLoc());
  return join;
}

Block *Emitter::getLabel(StringRef name) {
  Block *&label = labels[name];
  return label ? label : label = createJoin();
}

void Emitter::jump(Block *join) {
  if (builder.getBlock())
    cf::BranchOp::create(builder, join, values);
  builder.clearInsertionPoint();
}

void Emitter::enter(Block *block) {
  block->moveBefore(&main.getBody(), main.getBody().end());
  builder.setInsertionPointToEnd(block);
  if (block->getNumArguments() > 0)
    values.assign(block->args_begin(), block->args_end());
  usable.clear();
}

void Emitter::emit() {
  logsLines = llvm::any_of(program.instructions, [](const Instruction &each) {
    return each.kind == Instruction::LogLevel && each.setting == 2;
  });
  main = startFunction(builder, module, entryFunctionName);
  declareVariables();
  for (size_t index : program.topLevel)
    emit(index);
  if (builder.getBlock())
    func::ReturnOp::create(builder);
}

void Emitter::begin(const Instruction &instruction) {
  moveTo(instruction.offset);
  // After a goto, the code up to the next block is out of reach.
  if (!builder.getBlock())
    enter(createJoin());
  if (instruction.kind >= Instruction::Else)
    return;
  StepOp::create(builder);
  if (logsLines)
    LogLineOp::create(builder, instruction.line);
}

void Emitter::emitIf(const Instruction &first) {
  Block *join = createJoin();
  const Instruction *link = &first;
  while (link) {
    begin(*link);
    MarketPayOp::create(builder, PaidOperation::If);
    Value condition = emitCondition(*link);
    Block *thenBlock = &main.getBody().emplaceBlock();
    Block *elseBlock = &main.getBody().emplaceBlock();
    cf::CondBranchOp::create(builder, condition, thenBlock, elseBlock);
    SmallVector<Value> before = values;
    enter(thenBlock);
    emit(link->thenBranch);
    jump(join);
    values = before;
    enter(elseBlock);
    moveTo(link->offset);
    std::optional<size_t> next = link->elseBranch;
    link = next && program.instructions[*next].kind == Instruction::If
               ? &program.instructions[*next]
               : nullptr;
    if (!link)
      emit(next);
  }
  jump(join);
  enter(join);
}

void Emitter::emitPrint(const Instruction &print) {
  StringRef message = print.name;
  Type any = builder.getType<AnyType>();
  Value shown;
  if (!program.variables.contains(message)) {
    shown = StringOp::create(builder, message);
  } else if (isFreeVariable(message) || usable.contains(message)) {
    shown = read(message);
  } else {
    shown = createChoice(
        builder, MarketIsRentedOp::create(builder, message),
        [&] { return convertValue(builder, read(message), any); },
        [&] {
          return convertValue(builder, StringOp::create(builder, message), any);
        });
    usable.erase(message);
  }
  PrintOp::create(builder, shown);
}

void Emitter::emitRental(const Instruction &instruction) {
  StringRef name = instruction.name;
  usable.erase(name);
  if (isFreeVariable(name)) {
    FailOp::create(
        builder, (name + " is free, so it cannot be rented or released").str());
  } else if (instruction.kind == Instruction::Rent) {
    MarketRentOp::create(builder, name);
    write(name, createNumber(builder, 0));
  } else if (program.variables.contains(name)) {
    MarketReleaseOp::create(builder, name);
  } else {
    checkHeld(name);
  }
}

void Emitter::emit(std::optional<size_t> index) {
  if (!index)
    return;
  const Instruction &instruction = program.instructions[*index];
  if (instruction.kind == Instruction::If)
    return emitIf(instruction);
  if (instruction.kind == Instruction::Block) {
    jump(getLabel(instruction.name));
    return enter(getLabel(instruction.name));
  }
  begin(instruction);
  if (instruction.kind == Instruction::WriteMem)
    MarketPayOp::create(builder, PaidOperation::WriteMem);
  bool isHeld =
      instruction.kind == Instruction::Assign && checkHeld(instruction.name);
  auto operands =
      llvm::map_to_vector(instruction.operands, [&](const Expression &operand) {
        return instruction.kind <= Instruction::Evaluate
                   ? emit(operand)
                   : emitAs(operand, builder.getF64Type());
      });
  moveTo(instruction.offset);
  switch (instruction.kind) {
  case Instruction::Assign:
    if (isHeld)
      write(instruction.name, operands.front());
    break;
  case Instruction::Buy:
  case Instruction::Sell: {
    Value units =
        operands.empty() ? createNumber(builder, 1) : operands.front();
    MarketOrderOp::create(
        builder, instruction.kind == Instruction::Buy ? Side::Buy : Side::Sell,
        units, emitSymbol(instruction.name));
    break;
  }
  case Instruction::Wait:
    MarketWaitOp::create(builder, operands.front());
    usable.clear();
    break;
  case Instruction::Print:
    return emitPrint(instruction);
  case Instruction::End:
    func::ReturnOp::create(builder);
    return builder.clearInsertionPoint();
  case Instruction::Rent:
  case Instruction::Release:
    return emitRental(instruction);
  case Instruction::Goto:
    MarketPayOp::create(builder, PaidOperation::Goto);
    return jump(getLabel(instruction.name));
  case Instruction::WriteMem:
    MemoryWriteOp::create(builder, operands[0], operands[1]);
    break;
  case Instruction::LogLevel:
    LogLevelOp::create(builder, instruction.setting);
    break;
  case Instruction::LoopLimit:
    LimitStepsOp::create(builder, instruction.setting);
    break;
  default:
    break;
  }
}

} // namespace bourse::mlang
