// The custom directives of GridOps.td.
#ifndef BOURSE_DIALECT_GRIDSYNTAX_H
#define BOURSE_DIALECT_GRIDSYNTAX_H

#include "mlir/IR/OpImplementation.h"

namespace bourse {

mlir::ParseResult parseRows(mlir::OpAsmParser &parser, mlir::StringAttr &text);
void printRows(mlir::OpAsmPrinter &printer, mlir::Operation *,
               mlir::StringAttr text);

mlir::ParseResult parseReach(mlir::OpAsmParser &parser,
                             mlir::IntegerAttr &reach);
void printReach(mlir::OpAsmPrinter &printer, mlir::Operation *,
                mlir::IntegerAttr reach);

mlir::ParseResult parseGuard(mlir::OpAsmParser &parser,
                             mlir::IntegerAttr &guard);
void printGuard(mlir::OpAsmPrinter &printer, mlir::Operation *,
                mlir::IntegerAttr guard);

} // namespace bourse

#endif // BOURSE_DIALECT_GRIDSYNTAX_H
