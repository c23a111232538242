#include "AST.h"

using namespace llvm;

namespace bourse::mlang {

bool isFreeVariable(StringRef name) {
  return is_contained({"VAR0", "VAR1", "VAR2"}, name);
}

static void print(Outline &outline, const Expression &expression) {
  static constexpr StringLiteral kinds[] = {
      "number", "string", "variable", "negate",  "power",  "chain",
      "price",  "count",  "wallet",   "getchar", "readmem"};
  std::string line = kinds[expression.kind].str();
  if (!expression.name.empty())
    line += " " + expression.name.str();
  for (char op : make_first_range(expression.operators))
    line += {' ', op};
  outline.add(line, [&] {
    for (const Expression &operand : expression.operands)
      print(outline, operand);
  });
}

static void print(Outline &outline, const Program &program,
                  std::optional<size_t> index) {
  static constexpr StringLiteral kinds[] = {
      "assign", "evaluate", "buy",      "sell",     "wait",     "print",
      "end",    "rent",     "release",  "goto",     "writemem", "if",
      "else",   "block",    "loglevel", "looplimit"};
  for (StringRef prefix; index; prefix = "else ") {
    const Instruction &instruction = program.instructions[*index];
    std::string detail = instruction.name.str();
    if (instruction.kind == Instruction::If)
      detail = stringifyComparison(instruction.comparison);
    else if (instruction.kind > Instruction::Block)
      detail = std::to_string(instruction.setting);
    outline.add(prefix + kinds[instruction.kind] + (detail.empty() ? "" : " ") +
                    detail,
                [&] {
                  for (const Expression &operand : instruction.operands)
                    print(outline, operand);
                  print(outline, program, instruction.thenBranch);
                });
    index = instruction.elseBranch;
  }
}

void Program::print(raw_ostream &out) const {
  Outline outline(out);
  for (size_t index : topLevel)
    mlang::print(outline, *this, index);
}

} // namespace bourse::mlang
