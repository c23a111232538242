// The standard library's functions that are not written in STL.
#ifndef BOURSE_FRONTEND_STL_PRIMITIVES_H
#define BOURSE_FRONTEND_STL_PRIMITIVES_H

#include "AST.h"

namespace bourse::stl {

struct Primitive {
  llvm::StringLiteral name;
  /// With sigils and spaces between. A name without a sigil takes a number or
  /// a string.
  llvm::StringLiteral parameters;
  Type result;
  /// Gives null if the function is called only for its effect, and returns 0.
  mlir::Value (*emit)(mlir::ImplicitLocOpBuilder &builder,
                      mlir::ValueRange arguments);
};

llvm::ArrayRef<Primitive> getPrimitives();

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_PRIMITIVES_H
