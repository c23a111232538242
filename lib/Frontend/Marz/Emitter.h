// Turns one planned body into a function.
#ifndef BOURSE_FRONTEND_MARZ_EMITTER_H
#define BOURSE_FRONTEND_MARZ_EMITTER_H

#include "Program.h"

namespace bourse::marz {

/// Each instruction becomes a `bourse.grid.statement`.
class Emitter {
public:
  Emitter(const File &file, const syntax::Body &body, const Analysis &analysis,
          mlir::ModuleOp module);

  /// Gives the function for `bourse.grid.add_body`.
  mlir::func::FuncOp emit();

private:
  mlir::func::FuncOp emitAdapter();
  /// These fill `op` in, and give its flow.
  Flow emitInstruction(GridStatementOp op);
  Flow emitJump(GridStatementOp op);
  Flow emitStatement(GridStatementOp op);
  mlir::Value emitResult(const syntax::Statement &statement);
  void emitAssignment(const syntax::Statement &statement);

  mlir::Value emit(const syntax::Expression &expression);
  mlir::Value emitValue(const syntax::Expression &expression);
  mlir::Value emitCondition(const syntax::Expression &expression);
  mlir::Value emitChain(const syntax::Expression &chain);
  mlir::Value emitCall(const syntax::Expression &call);
  mlir::Value emitPlace(const syntax::Expression &place);
  mlir::Value toValue(mlir::Value value);

  /// How far `name` reaches from `scope`, which in a frameless body is the
  /// defining one.
  int32_t getReach(const syntax::Name &name) const;
  mlir::Value emitLoad(const syntax::Name &name);
  void moveTo(syntax::Position at) { builder.setLoc(file.locate(at)); }

  const File &file;
  const syntax::Body &body;
  const Analysis &analysis;
  mlir::ModuleOp module;
  bool isFrameless;
  mlir::ImplicitLocOpBuilder builder;
  mlir::Type valueType, scopeType;
  mlir::func::FuncOp function;
  mlir::Value scope;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_EMITTER_H
