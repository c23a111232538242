// Turns a checked Mlang program into the dialect.
#ifndef BOURSE_FRONTEND_MLANG_EMITTER_H
#define BOURSE_FRONTEND_MLANG_EMITTER_H

#include "AST.h"

namespace bourse::mlang {

/// Variables are SSA values, which every branch hands on as block arguments.
/// Each is also stored to a global, where `--summary` finds it even after an
/// exception.
class Emitter {
public:
  Emitter(const ImportRequest &request, const Program &program,
          mlir::ModuleOp module)
      : request(request), program(program), module(module),
        builder(module.getLoc(), module.getContext()) {}

  void emit();

private:
  void declareVariables();
  void emit(std::optional<size_t> index);
  void emitIf(const Instruction &first);
  void emitPrint(const Instruction &print);
  void emitRental(const Instruction &instruction);
  void begin(const Instruction &instruction);

  mlir::Value emit(const Expression &expression);
  mlir::Value emitAs(const Expression &expression, mlir::Type type);
  mlir::Value emitChain(const Expression &chain);
  mlir::Value emitCondition(const Instruction &instruction);
  mlir::Value emitSymbol(llvm::StringRef operation);

  /// Emits the checks for using a variable; false if it can never be used.
  bool checkHeld(llvm::StringRef name);
  mlir::Value read(llvm::StringRef name);
  void write(llvm::StringRef name, mlir::Value value);
  mlir::Type getType(llvm::StringRef name);

  /// Makes a block that takes the variables as arguments.
  mlir::Block *createJoin();
  mlir::Block *getLabel(llvm::StringRef name);
  void jump(mlir::Block *join);
  void enter(mlir::Block *block);
  void moveTo(Offset offset) { builder.setLoc(request.source.locate(offset)); }

  const ImportRequest &request;
  const Program &program;
  mlir::ModuleOp module;
  mlir::ImplicitLocOpBuilder builder;
  mlir::func::FuncOp main;
  bool logsLines = false;
  llvm::StringMap<mlir::Block *> labels;
  /// The place in `values` of each variable that is in SSA form.
  llvm::StringMap<size_t> slots;
  llvm::SmallVector<mlir::Value> values;
  /// The rented variables that are known to be usable here.
  llvm::StringSet<> usable;
};

} // namespace bourse::mlang

#endif // BOURSE_FRONTEND_MLANG_EMITTER_H
