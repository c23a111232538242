// Markont's syntax tree and its parser.
#ifndef BOURSE_FRONTEND_MARKONT_PARSER_H
#define BOURSE_FRONTEND_MARKONT_PARSER_H

#include "bourse/Frontend/Import.h"

namespace bourse::markont {

// Numbers stay decimal text, without leading zeros, since they have no bound.

struct Instruction {
  Offset offset;
  Side side;
  llvm::StringRef quantity;
  llvm::StringRef symbol;
  /// Empty for a market order.
  llvm::StringRef limit;
};

struct When {
  Offset offset;
  llvm::StringRef symbol;
  Direction direction;
  llvm::StringRef threshold;
  std::vector<Instruction> instructions;
};

std::vector<When> parse(Reporter &reporter);

} // namespace bourse::markont

#endif // BOURSE_FRONTEND_MARKONT_PARSER_H
