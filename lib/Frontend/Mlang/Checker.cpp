#include "Parser.h"

#include "bourse/Base/Text.h"

using namespace llvm;

namespace bourse::mlang {

static void checkBlocks(Reporter &reporter, const Program &program) {
  StringMap<Offset> blocks;
  std::vector<std::string_view> names;
  for (const Instruction &block : program.instructions) {
    if (block.kind != Instruction::Block)
      continue;
    names.push_back(block.name);
    if (auto [first, isNew] = blocks.try_emplace(block.name, block.offset);
        !isNew)
      reporter.error(
          block.offset,
          "there is already a block '" + block.name + "', on line " +
              Twine(reporter.source.locate(first->second).getLine()));
  }
  for (const Instruction &jump : program.instructions)
    if (jump.kind == Instruction::Goto && !blocks.contains(jump.name) &&
        !reporter.hasGivenUp())
      reporter.errorInWord(
          jump.offset,
          "there is no block '" + base::abbreviate(jump.name) + "'",
          reporter.source.getOffset(jump.name), jump.name, names);
}

/// The part that decides whether `value` is a string. A sum has the type of its
/// first term, unless it fails.
static const Expression &findTypeSource(const Expression &value) {
  bool isSum = value.kind == Expression::Chain &&
               all_of(make_first_range(value.operators),
                      [](char op) { return op == '+'; });
  return isSum ? findTypeSource(value.operands.front()) : value;
}

static void inferTypes(Program &program) {
  StringMap<SmallVector<StringRef>> copies;
  SmallVector<StringRef> worklist;
  for (const Instruction &instruction : program.instructions) {
    if (instruction.kind != Instruction::Assign)
      continue;
    const Expression &source = findTypeSource(instruction.operands.front());
    if (source.kind == Expression::String || source.kind == Expression::GetChar)
      worklist.push_back(instruction.name);
    else if (source.kind == Expression::Variable)
      copies[source.name].push_back(instruction.name);
  }
  while (!worklist.empty()) {
    auto *found = program.variables.find(worklist.pop_back_val());
    if (found != program.variables.end() &&
        !std::exchange(found->second.mayHoldString, true))
      append_range(worklist, copies[found->first]);
  }
}

static void countUses(Program &program, StringRef name,
                      ArrayRef<Expression> operands) {
  if (auto *found = program.variables.find(name);
      found != program.variables.end())
    ++found->second.uses;
  for (const Expression &operand : operands)
    countUses(program, operand.name, operand.operands);
}

void check(Reporter &reporter, Program &program) {
  checkBlocks(reporter, program);
  inferTypes(program);
  for (const Instruction &instruction : program.instructions)
    countUses(program, instruction.name, instruction.operands);
}

} // namespace bourse::mlang
