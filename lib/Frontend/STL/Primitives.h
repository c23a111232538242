// The standard library's functions that are not written in STL.
#ifndef BOURSE_FRONTEND_STL_PRIMITIVES_H
#define BOURSE_FRONTEND_STL_PRIMITIVES_H

#include "AST.h"

#include "llvm/ADT/StringExtras.h"

namespace bourse::stl {

struct Primitive {
  llvm::StringRef getParameter(size_t index) const {
    return *std::next(llvm::split(parameters, ' ').begin(),
                      static_cast<int>(index));
  }

  llvm::StringLiteral name;
  /// With sigils and spaces between. A name without a sigil takes a number or
  /// a string.
  llvm::StringLiteral parameters;
  Type result;
  /// Gives null if the function is called only for its effect, and returns 0.
  mlir::Value (*emit)(mlir::ImplicitLocOpBuilder &builder,
                      mlir::ValueRange arguments);
  /// How many of the first parameters take a stock or a market expression.
  uint8_t seriesParameters = 0;
  /// Its topic, a colon and Markdown. The first of a name speaks for the
  /// others.
  llvm::StringLiteral description = "";
};

llvm::ArrayRef<Primitive> getPrimitives();

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_PRIMITIVES_H
