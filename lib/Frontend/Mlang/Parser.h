// Mlang's phases before the emitter.
#ifndef BOURSE_FRONTEND_MLANG_PARSER_H
#define BOURSE_FRONTEND_MLANG_PARSER_H

#include "AST.h"

namespace bourse::mlang {

/// Reads the lines, and ties each `if` to the instructions that it governs.
Program parse(Reporter &reporter);

/// Checks the blocks, and finds out which variables may hold strings.
void check(Reporter &reporter, Program &program);

} // namespace bourse::mlang

#endif // BOURSE_FRONTEND_MLANG_PARSER_H
