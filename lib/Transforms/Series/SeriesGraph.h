// A function's series and what each of them reads, also inside formulas.
#ifndef BOURSE_TRANSFORMS_SERIES_SERIESGRAPH_H
#define BOURSE_TRANSFORMS_SERIES_SERIESGRAPH_H

#include "Definition.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/IRMapping.h"

#include <deque>

namespace bourse {

/// The loop that `-bourse-outline-formulas` made, if only pure code comes
/// before it and nothing after.
mlir::scf::WhileOp findRecordingLoop(mlir::func::FuncOp function);

/// Copies the series that each applied formula defines for itself to its
/// `bourse.market.apply`, where equal ones become one value.
class SeriesGraph {
public:
  /// The furthest that a stream looks back at itself.
  static constexpr int maxOwnPast = 8;

  struct Node {
    bool isDelay() const { return mlir::isa<MarketMovingSeriesOp>(op); }

    mlir::Operation *op = nullptr;
    /// The series that it reads, apart from its own past.
    llvm::SmallVector<mlir::Value> inputs;
    /// Why it cannot be part of a stream, to follow "since"; or empty.
    llvm::StringRef obstacle;
    /// The stocks and series whose bars it has, and the variables in it.
    Leaves bars, variables;
    bool hasState = false, divides = false;
    /// Whether it may share a loop; `since` starts where no other stream can.
    bool isSociable = true;
    size_t size = 0;
    /// An empty stream at the first point where it could be built.
    StreamOp place;

    /// For a formula: its code for one bar, what the values from before that
    /// are here, and the series that are its own past, with their distances.
    mlir::Block *code = nullptr;
    mlir::IRMapping outer;
    llvm::DenseMap<mlir::Value, int> ownPast;
  };

  SeriesGraph(mlir::func::FuncOp function, mlir::SymbolTable &symbols);

  /// Null for a column, the calendar and what comes from elsewhere.
  Node *find(mlir::Value series) const {
    return byOp.lookup(series.getDefiningOp());
  }

  /// Each comes after its inputs.
  llvm::SmallVector<Node *> order;

private:
  mlir::Operation *intern(mlir::Operation *op);
  void add(mlir::Operation *op, mlir::OpBuilder &after);
  void expose(Node &node, mlir::OpBuilder &after);
  void readCode(Node &node);
  void settle(Node &node);
  Leaves findVariables(mlir::Value value);

  mlir::SymbolTable &symbols;
  std::deque<Node> nodes;
  llvm::DenseMap<mlir::Operation *, Node *> byOp;
  llvm::DenseMap<size_t, llvm::SmallVector<mlir::Operation *, 1>> byHash;
  llvm::DenseSet<mlir::Operation *> openFunctions, started, settled;
  llvm::DenseMap<mlir::Value, Leaves> variables;
  BarSources barSources;
  size_t copies = 0;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_SERIESGRAPH_H
