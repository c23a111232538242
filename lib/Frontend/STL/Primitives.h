// The standard library's functions that are not written in STL.
#ifndef BOURSE_FRONTEND_STL_PRIMITIVES_H
#define BOURSE_FRONTEND_STL_PRIMITIVES_H

#include "AST.h"

#include "llvm/ADT/StringExtras.h"

namespace bourse::stl {

/// What a primitive touches. A market expression may have those before
/// `Account`.
enum class Access : uint8_t {
  Nothing,
  Prices,
  Calendar,
  Account,
  Orders,
  Clock
};

/// The library's parameters of these names take a stock or a market expression.
inline bool isSeriesName(llvm::StringRef name) {
  return name == "$x" || name == "$y";
}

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
  Access access = Access::Nothing;
};

llvm::ArrayRef<Primitive> getPrimitives();

mlir::Value replaceZeroByNan(mlir::ImplicitLocOpBuilder &builder,
                             mlir::Value divisor);

/// Divides two numbers, and gives NaN for a zero divisor.
mlir::Value emitRatio(mlir::ImplicitLocOpBuilder &builder,
                      mlir::ValueRange arguments);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_PRIMITIVES_H
