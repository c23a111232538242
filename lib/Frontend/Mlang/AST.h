// Mlang's syntax tree.
#ifndef BOURSE_FRONTEND_MLANG_AST_H
#define BOURSE_FRONTEND_MLANG_AST_H

#include "bourse/Frontend/Import.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::mlang {

struct Expression {
  enum Kind : uint8_t {
    Number,
    String,
    Variable,
    Negate,
    Power,
    /// Operands of one precedence, left to right, with `operators` between.
    Chain,
    // The operations that give a value.
    Price,
    Count,
    Wallet,
    GetChar,
    ReadMem
  };

  Kind kind;
  Offset offset;
  /// A variable, an operation that is asked about, or a literal as spelt.
  llvm::StringRef name;
  std::string text;
  double number = 0;
  std::vector<Expression> operands;
  std::vector<std::pair<char, Offset>> operators;
};

struct Instruction {
  enum Kind : uint8_t {
    /// `X += 1` and `X ++` arrive as `X = X + 1`.
    Assign,
    /// An operation whose value is dropped.
    Evaluate,
    Buy,
    Sell,
    Wait,
    Print,
    End,
    Rent,
    Release,
    Goto,
    WriteMem,
    If,
    // From here on, they do not count toward the loop limit.
    Else,
    Block,
    LogLevel,
    LoopLimit
  };

  Kind kind;
  Offset offset;
  /// The whole line, for the log.
  llvm::StringRef line;
  /// A variable, an operation, a block or a message.
  llvm::StringRef name;
  std::vector<Expression> operands;
  Comparison comparison = Comparison::Equal;
  int64_t setting = 0;
  /// For an `if`, the indices of the instructions that it governs. A branch is
  /// missing if there is no `else`, or if the file ends first.
  std::optional<size_t> thenBranch, elseBranch;
};

struct Variable {
  bool mayHoldString = false;
  size_t uses = 0;
};

bool isFreeVariable(llvm::StringRef name);

struct Program {
  void print(llvm::raw_ostream &out) const;

  /// In source order. Branches are indices, so a long chain needs no recursion.
  std::vector<Instruction> instructions;
  /// Those that no `if` governs.
  std::vector<size_t> topLevel;
  /// The free variables, and those that are rented somewhere.
  llvm::MapVector<llvm::StringRef, Variable> variables;
};

} // namespace bourse::mlang

#endif // BOURSE_FRONTEND_MLANG_AST_H
