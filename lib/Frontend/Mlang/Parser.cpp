#include "Parser.h"

#include "LineParser.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace bourse::mlang {
namespace {
/// Groups a flat list of instructions.
struct Grouper {
  bool isAtElse() const {
    return next < instructions.size() &&
           instructions[next].kind == Instruction::Else;
  }

  /// Takes one instruction, with its branches if it is an `if`.
  std::optional<size_t> take(unsigned depth) {
    for (; isAtElse(); ++next)
      reporter.error(
          instructions[next].offset,
          "this 'else' has no 'if'; an 'if' governs one instruction, and "
          "its 'else' must follow that one");
    if (next == instructions.size() || reporter.hasGivenUp())
      return std::nullopt;
    size_t first = next++;
    for (Instruction *link = &instructions[first];
         link->kind == Instruction::If;) {
      if (depth == maxNesting) {
        reporter.errorTooDeep(link->offset);
        break;
      }
      link->thenBranch = take(depth + 1);
      if (!isAtElse() || ++next == instructions.size() || isAtElse())
        break;
      link->elseBranch = next;
      link = &instructions[next++];
    }
    return first;
  }

  Reporter &reporter;
  std::vector<Instruction> &instructions;
  size_t next = 0;
};
} // namespace

Program parse(Reporter &reporter) {
  Program program;
  auto lines = split(reporter.source.getText(), '\n');
  for (StringRef name : {"VAR0", "VAR1", "VAR2"})
    program.variables[name];
  // Whether a word is a variable can depend on a line further down.
  for (StringRef line : lines)
    if (StringRef name = LineParser(reporter, line, program).peekRented();
        !name.empty())
      program.variables[name];

  for (StringRef line : lines)
    for (LineParser parser(reporter, line, program);
         !parser.isDone() && !reporter.hasGivenUp();) {
      std::optional<Instruction> instruction = parser.parseInstruction();
      if (!instruction)
        break;
      program.instructions.push_back(std::move(*instruction));
    }
  if (reporter.hasErrors())
    return program;

  Grouper grouper{reporter, program.instructions};
  while (std::optional<size_t> index = grouper.take(0))
    program.topLevel.push_back(*index);
  return program;
}

} // namespace bourse::mlang
