// Copies a loop over series' past into a stream.
#ifndef BOURSE_TRANSFORMS_SERIES_FOLDBUILDER_H
#define BOURSE_TRANSFORMS_SERIES_FOLDBUILDER_H

#include "FoldReach.h"
#include "StreamBuilder.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/IRMapping.h"

namespace bourse {

/// Whether `op` is an `ago`.
bool readsPast(mlir::Operation *op);

/// Whether anything but copies and pure arithmetic ever depends on `value`.
bool isEverRead(mlir::Value value);

/// The result of a loop that has been folded is its stream's value, if
/// `isKnown`.
struct Folded {
  mlir::Value stream, isKnown;
};
using FoldedResults = llvm::DenseMap<mlir::Value, Folded>;

/// What it makes stays in a block of its own, until its user takes it.
class FoldBuilder {
public:
  /// `outermost` is the outermost loop round `loop`.
  FoldBuilder(mlir::scf::WhileOp loop, mlir::Operation *outermost,
              const FoldedResults &folded);

  /// Gives why the loop can be no fold, to follow "since"; or nothing.
  llvm::StringRef build();
  /// Gives a stream for each of these results of the loop. They stand before
  /// the outermost loop, unless their stock changes in it.
  llvm::SmallVector<mlir::Value>
  takeStreams(llvm::ArrayRef<mlir::OpResult> results);

  /// The flags of earlier folds, without which the streams are of no use.
  llvm::SetVector<mlir::Value> premises;

private:
  /// Gives a stand-in, with which the copying can go on.
  mlir::Value refuse(llvm::StringRef why, mlir::Type type);
  bool isSteady(mlir::Value value) const;

  /// These give what a value of the program is before the stream, in the
  /// stream, and in the fold.
  mlir::Value define(mlir::Value part);
  mlir::Value import(mlir::Value value);
  mlir::Value get(mlir::Value value);
  mlir::Value intern(mlir::Operation *definition);
  mlir::Value importSeries(mlir::Value series);
  mlir::Value addToFold(mlir::Value ofStream);

  void copy(mlir::Block &block, mlir::Value isReached);
  void copy(mlir::Operation &op, mlir::Value isReached);
  void copyBranch(mlir::scf::IfOp branch, mlir::Value isReached);
  void copyLap();

  mlir::scf::WhileOp loop;
  mlir::Operation *outermost;
  const FoldedResults &folded;
  mlir::Block definitions;
  mlir::ImplicitLocOpBuilder outside;
  StreamOp stream;
  StreamBuilder inStream;
  StreamFoldOp fold;
  mlir::ImplicitLocOpBuilder inFold;
  mlir::IRMapping imported, copies;
  size_t importCount = 0;
  llvm::StringRef obstacle;
  /// What the loop gives if it ends in this lap, as numbers.
  llvm::SmallVector<mlir::Value> outcomes;
  llvm::SmallVector<LookBack> lookBacks;
  /// Whether the lap would stop the program.
  mlir::Value fails;
  /// The one stock that may change, if there is one.
  mlir::Value stock;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_FOLDBUILDER_H
