// Turns a checked STL program into the dialect. It says what the source says:
// which arguments are series is for passes to find.
#ifndef BOURSE_FRONTEND_STL_EMITTER_H
#define BOURSE_FRONTEND_STL_EMITTER_H

#include "AST.h"
#include "StructuredBuilder.h"

#include "llvm/ADT/StringSet.h"

namespace bourse::stl {

class Emitter {
public:
  /// The library has no `source`: its errors get the place of the call.
  Emitter(mlir::ModuleOp module, const Source *source, bool debugInfo);

  /// The library's functions are only declared.
  void emit(const Program &program);

  /// Takes a declaration as one of the library's, if that has such a function.
  bool adopt(mlir::func::FuncOp declaration, const Program &library);
  /// Gives a body to those, and to all that they call; and counts them.
  size_t defineLibraryFunctions();

private:
  /// `break` and `continue` set hidden variables too.
  struct Loop {
    char hasBroken = 0;
    char isIterationOver = 0;
  };

  /// The function being emitted. `scf` has no early exit, so `return` sets two
  /// hidden variables, whose keys are the addresses of two members.
  struct Frame {
    const Function *function = nullptr;
    /// The parameters that may turn out to be series.
    llvm::DenseSet<const Variable *> openParameters;
    char result = 0;
    char hasReturned = 0;
    Loop *loop = nullptr;
  };

  mlir::FunctionType getType(const Function &function);
  mlir::Type getResultType(const Function &function);
  mlir::func::FuncOp declare(const Function &function);
  void define(const Function &function, mlir::func::FuncOp op);
  mlir::Value callFunction(const Function &function,
                           mlir::ValueRange arguments);
  void emit(const Statement &statement);
  void emitSequence(llvm::ArrayRef<Statement> statements, unsigned depth = 0);
  void emitIf(const Statement &statement);
  void emitLoop(const Statement &statement);
  void emitWait(const Statement &statement);
  void emitReturn(const Statement &statement);
  mlir::Value emitWaitTest(const Statement &statement);
  /// Whether a `return`, `break` or `continue` has been passed.
  mlir::Value readLeaving();
  bool mayReturn(const Statement &statement) const;
  llvm::MapVector<StructuredBuilder::Key, mlir::Type>
  findCarried(const Statement &statement);

  mlir::Value emit(const Expression &expression);
  mlir::Value emitAs(const Expression &expression, Type type);
  mlir::Value emitCondition(const Expression &expression);
  mlir::Value emitChain(const Expression &chain);
  mlir::Value emitComparison(Operator op, mlir::Value lhs, mlir::Value rhs);
  mlir::Value emitArithmetic(Expression::Link link, mlir::Value lhs,
                             mlir::Value rhs);
  mlir::Value emitAssignment(const Expression &assignment);
  mlir::Value emitCall(const Expression &call);
  mlir::Value emitArgument(const Expression &call, size_t index);

  // EmitIndexing.cpp.
  mlir::Value emitName(const Expression &name);
  mlir::Value emitIndex(const Expression &index);
  void emitIndexTarget(const Expression &index, mlir::Value value);
  /// Notes the list that `call` reads and does not keep, if there is one.
  void borrowList(const Expression &call);
  /// For an assignment whose value is not used.
  bool tryToPush(const Expression &assignment);

  mlir::Value toFlag(mlir::Value value);
  mlir::Value convert(mlir::Value value, Type type);

  mlir::Value read(const Variable &variable);
  void write(const Variable &variable, mlir::Value value);
  void showSharedToDebugger();

  mlir::Type getType(Type type);
  bool isInLibrary() const {
    return frame->function && frame->function->isInLibrary;
  }
  void moveTo(Offset offset);

  mlir::ModuleOp module;
  const Source *source;
  const bool debugInfo;
  StructuredBuilder builder;
  Frame topLevel;
  Frame *frame = &topLevel;
  llvm::SetVector<const Variable *> allShared;
  bool isInExpression = false;
  llvm::DenseSet<const Expression *> borrowed;
  llvm::MapVector<const Function *, mlir::func::FuncOp> functions;
  llvm::StringSet<> symbols;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_EMITTER_H
