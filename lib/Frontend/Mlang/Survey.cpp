// Surveys Mlang's blocks and variables.

#include "Parser.h"

#include "bourse/Frontend/Languages.h"

using llvm::StringMap, llvm::StringRef;
using namespace bourse;
using mlang::Instruction;

/// Where an instruction's line spells the name that it takes.
static Stretch findName(const Source &source, const Instruction &instruction) {
  size_t at = instruction.line.rfind(instruction.name);
  if (instruction.kind == Instruction::Assign)
    at = instruction.line.find(instruction.name);
  if (at == StringRef::npos)
    return {instruction.offset, instruction.offset};
  Offset start = source.getOffset(instruction.line) + at;
  return {start, static_cast<Offset>(start + instruction.name.size())};
}

static void linkVariables(const mlang::Expression &expression,
                          const StringMap<Stretch> &variables, Survey &survey) {
  if (auto found = variables.find(expression.name);
      expression.kind == mlang::Expression::Variable &&
      found != variables.end())
    survey.links.push_back(
        {{expression.offset,
          static_cast<Offset>(expression.offset + expression.name.size())},
         found->second});
  for (const mlang::Expression &operand : expression.operands)
    linkVariables(operand, variables, survey);
}

Survey bourse::surveyMlang(const Source &source) {
  Reporter reporter(source);
  mlang::Program program = mlang::parse(reporter);
  Survey survey;
  StringMap<Stretch> blocks, variables;
  for (const Instruction &instruction : program.instructions) {
    bool isBlock = instruction.kind == Instruction::Block;
    bool isVariable = instruction.kind == Instruction::Rent ||
                      (instruction.kind == Instruction::Assign &&
                       mlang::isFreeVariable(instruction.name));
    if ((!isBlock && !isVariable) || instruction.name.empty())
      continue;
    Stretch name = findName(source, instruction);
    if ((isBlock ? blocks : variables)
            .try_emplace(instruction.name, name)
            .second)
      survey.outline.push_back(
          {isBlock ? Survey::Symbol::Block : Survey::Symbol::Variable,
           instruction.name.str(), instruction.line.trim().str(), name, name});
  }
  for (const Instruction &instruction : program.instructions) {
    auto &names = instruction.kind == Instruction::Goto ? blocks : variables;
    if (auto found = names.find(instruction.name);
        found != names.end() && instruction.kind != Instruction::Print)
      survey.links.push_back({findName(source, instruction), found->second});
    for (const mlang::Expression &operand : instruction.operands)
      linkVariables(operand, variables, survey);
  }
  survey.keywords = {"if",       "else",  "goto", "block", "getchar", "readmem",
                     "writemem", "price", "buy",  "sell",  "count",   "wallet",
                     "wait",     "print", "end",  "rent",  "release"};
  return survey;
}
