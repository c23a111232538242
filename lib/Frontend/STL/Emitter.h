// Turns a checked STL program into the dialect.
#ifndef BOURSE_FRONTEND_STL_EMITTER_H
#define BOURSE_FRONTEND_STL_EMITTER_H

#include "Stocks.h"
#include "StructuredBuilder.h"

#include "llvm/ADT/StringSet.h"

namespace bourse::stl {

class Emitter {
public:
  Emitter(const ImportRequest &request, Reporter &reporter,
          const UsageAnalysis &usage, mlir::ModuleOp module)
      : request(request), reporter(reporter), usage(usage), stocks(usage),
        module(module), builder(module.getLoc(), module.getContext()) {}

  void emit(const Program &program);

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
    /// Whether the location stays where it is.
    bool keepsPlace = false;
    char result = 0;
    char hasReturned = 0;
    Loop *loop = nullptr;
  };

  /// One way in which a function is compiled.
  struct Variant {
    std::string getSymbol() const;

    const Function *function;
    /// For each parameter, whether it is given a series.
    llvm::SmallVector<bool> takesSeries;
    /// Whether it runs inside a market expression. Then it is given the top
    /// level's variables as further arguments.
    bool isInFormula;
  };

  void emitFunction(const Variant &variant);
  mlir::Value callFunction(const Function &function,
                           llvm::SmallVector<mlir::Value> arguments);
  mlir::Value emitBody(const Function &function, mlir::ValueRange arguments);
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
  mlir::Value emitCall(const Expression &call);

  // EmitSeries.cpp.
  mlir::Value emitArgument(const Expression &call, size_t index);
  mlir::Value emitSeries(const Expression &expression);
  mlir::Value emitFormula(const Expression &expression);
  llvm::SmallVector<mlir::Value> emitBarSources(const Expression &expression);
  /// The series that `name` stands for, if it is such a parameter.
  mlir::Value findSeries(const Expression &name);
  bool readsMarket(const Expression &expression);
  void checkOwnPast(const Expression &call);
  void diagnose(mlir::DiagnosticSeverity severity, const llvm::Twine &message);

  void watchForNan(mlir::Value lhs, mlir::Value rhs);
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

  const ImportRequest &request;
  Reporter &reporter;
  const UsageAnalysis &usage;
  StockFinder stocks;
  mlir::ModuleOp module;
  StructuredBuilder builder;
  Frame topLevel;
  Frame *frame = &topLevel;
  llvm::SetVector<const Variable *> allShared;
  bool isInFormula = false;
  bool givesOrders = false;
  /// Whether comparisons note a NaN, in a hidden variable whose key this is.
  bool isInWait = false;
  /// What has been evaluated before the formula that is being emitted.
  llvm::DenseMap<const Expression *, mlir::Value> evaluated;
  std::deque<Variant> pendingVariants;
  llvm::StringSet<> symbols;
  /// A function may be emitted several times, but is complained of once.
  llvm::StringSet<> diagnosed;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_EMITTER_H
