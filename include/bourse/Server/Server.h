// The language server for the four languages.
#ifndef BOURSE_SERVER_SERVER_H
#define BOURSE_SERVER_SERVER_H

#include "mlir/IR/BuiltinOps.h"

namespace bourse::server {

/// What the server needs of the compiler beyond its front-ends.
struct Compiler {
  const mlir::DialectRegistry &dialects;
  /// Emits the errors and warnings that passes find.
  std::function<void(mlir::ModuleOp)> check;
};

/// Speaks the protocol on standard input and output. Gives whether the client
/// ended in good order.
bool serve(const Compiler &compiler);

} // namespace bourse::server

#endif // BOURSE_SERVER_SERVER_H
