// The part of the standard library that is written in STL.
#ifndef BOURSE_FRONTEND_STL_LIBRARY_H
#define BOURSE_FRONTEND_STL_LIBRARY_H

#include "AST.h"

namespace bourse::stl {

struct Library {
  /// Parses and checks it.
  explicit Library(mlir::MLIRContext &context);

  /// The text of the comment with two stars above it, on one line.
  std::string describe(const Function &function) const;

  const Source source;
  Program program;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_LIBRARY_H
