// Warns of code that is valid, but seldom means what it seems to.
#ifndef BOURSE_FRONTEND_STL_LINT_H
#define BOURSE_FRONTEND_STL_LINT_H

#include "AST.h"

namespace bourse::stl {

void lint(const Program &program, Reporter &reporter);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_LINT_H
