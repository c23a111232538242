// Reads the instruction on one line of Mlang.
#ifndef BOURSE_FRONTEND_MLANG_LINEPARSER_H
#define BOURSE_FRONTEND_MLANG_LINEPARSER_H

#include "AST.h"

#include "bourse/Frontend/Scanner.h"

namespace bourse::mlang {

class LineParser {
public:
  LineParser(Reporter &reporter, llvm::StringRef line, const Program &program)
      : reporter(reporter), scanner(reporter, line), program(program) {}

  /// Whether only blanks or a comment are left.
  bool isDone();

  /// The variable that the line rents, if it does.
  llvm::StringRef peekRented();

  /// Reads up to the end of the line, or just an `else`. Gives nothing after
  /// reporting an error.
  std::optional<Instruction> parseInstruction();

private:
  bool parseOperation(Instruction &instruction, llvm::StringRef word);
  bool parseDirective(Instruction &instruction);
  bool parseAssignment(Instruction &instruction, llvm::StringRef op);
  bool parseCondition(Instruction &instruction);
  llvm::StringRef peekAssignment() const;

  std::optional<Expression> parseQuery(llvm::StringRef word, Offset offset);
  bool parseArguments(std::vector<Expression> &arguments, size_t count);
  bool parseWord(llvm::StringRef &word);
  std::optional<Expression> parseChain(llvm::StringRef operators = "^");
  std::optional<Expression> parseUnary();
  std::optional<Expression> parsePrimary();

  llvm::StringRef takeName();
  /// Reports that `wanted` is missing, with the form of the instruction.
  std::nullopt_t reject(const llvm::Twine &wanted);

  Reporter &reporter;
  Scanner scanner;
  const Program &program;
  /// How the instruction being read is written, for messages.
  llvm::StringRef form;
  /// Among arguments, `1 -2` is two of them, while `1 - 2` and `1-2` are one.
  bool isInArguments = false;
  bool isInCondition = false;
  /// The latest `+` that could start an argument, and the one that does.
  std::optional<Offset> lastPlus, splittingPlus;
  unsigned depth = 0;
};

} // namespace bourse::mlang

#endif // BOURSE_FRONTEND_MLANG_LINEPARSER_H
