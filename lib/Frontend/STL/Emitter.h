// Turns a checked STL program into the dialect.
#ifndef BOURSE_FRONTEND_STL_EMITTER_H
#define BOURSE_FRONTEND_STL_EMITTER_H

#include "AST.h"
#include "StructuredBuilder.h"

namespace bourse::stl {

class Emitter {
public:
  Emitter(const ImportRequest &request, mlir::ModuleOp module)
      : request(request), module(module),
        builder(module.getLoc(), module.getContext()) {}

  void emit(const Program &program);

private:
  /// The function being emitted. `scf` has no early exit, so `return` sets two
  /// hidden variables, whose keys are the addresses of the last two members.
  struct Frame {
    const Function *function = nullptr;
    char result = 0;
    char hasReturned = 0;
  };

  void emitFunction(const Function &function);
  mlir::Value emitBody(const Function &function, mlir::ValueRange arguments);
  void emit(const Statement &statement);
  void emitSequence(llvm::ArrayRef<Statement> statements, unsigned depth = 0);
  void emitIf(const Statement &statement);
  void emitLoop(const Statement &statement);
  void emitWait(const Statement &statement);
  void emitReturn(const Statement &statement);
  bool mayReturn(const Statement &statement) const;
  llvm::MapVector<StructuredBuilder::Key, mlir::Type>
  findCarried(const Statement &statement);

  mlir::Value emit(const Expression &expression);
  mlir::Value emitAs(const Expression &expression, Type type);
  mlir::Value emitCondition(const Expression &expression);
  mlir::Value emitChain(const Expression &chain);
  mlir::Value emitComparison(Operator op, mlir::Value lhs, mlir::Value rhs);
  mlir::Value emitCall(const Expression &call);
  mlir::Value toFlag(mlir::Value value);
  mlir::Value convert(mlir::Value value, Type type);

  mlir::Value read(const Variable &variable);
  void write(const Variable &variable, mlir::Value value);
  void showSharedToDebugger();

  mlir::Type getType(Type type);
  bool isInLibrary() const {
    return frame->function && frame->function->isInLibrary;
  }
  /// Moves the location, except in the library, which stays at its caller's.
  void moveTo(Offset offset);
  static std::string getSymbol(const Function &function);

  const ImportRequest &request;
  mlir::ModuleOp module;
  StructuredBuilder builder;
  Frame topLevel;
  Frame *frame = &topLevel;
  llvm::SetVector<const Variable *> allShared;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_EMITTER_H
