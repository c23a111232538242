// Loops that look for the first lane in which a scan's or a sift's code yields
// true.
#ifndef BOURSE_CONVERSION_SEARCH_H
#define BOURSE_CONVERSION_SEARCH_H

#include "Lowering.h"

#include <functional>

namespace bourse {

/// Eight of `scalar`.
mlir::Value splat(mlir::OpBuilder &builder, mlir::Location loc,
                  mlir::Value scalar);

/// The eight elements from `index` on.
mlir::Value loadLanes(mlir::OpBuilder &builder, mlir::Location loc,
                      mlir::Type element, mlir::Value array, mlir::Value index);

/// Splits the block at `op`, and goes on in a new one that runs only if
/// `holds`. Gives the block of `op`, whose argument is `otherwise` if that does
/// not.
mlir::Block *branchRound(Lowering::Rewriter &rewriter, mlir::Operation *op,
                         mlir::Value holds, mlir::Value otherwise);

/// Copies `code` to the end of the current block, and gives what it yields.
llvm::SmallVector<mlir::Value>
takeIn(mlir::OpBuilder &builder, mlir::Block *code, mlir::ValueRange arguments);

class Search {
public:
  /// For each argument that is another's series one bar ago, that other.
  using Delays = llvm::DenseMap<unsigned, unsigned>;
  /// Gives the code's arguments, for the eight lanes from an index on. They may
  /// reach past the search's end.
  using GetArguments =
      llvm::function_ref<llvm::SmallVector<mlir::Value>(mlir::Value)>;

  Search(Lowering::Rewriter &rewriter, mlir::Location loc, mlir::Block &code)
      : scalars(code.getNumArguments()), rewriter(rewriter), loc(loc),
        whole(code) {}

  /// Gives the index that is found from `first` on, or `limit`, whichever is
  /// less. It goes on in a new block before `after`.
  mlir::Value build(mlir::Value first, mlir::Value limit, mlir::Block *after,
                    GetArguments lanes);

  /// By argument: its value, if it has the same in all lanes.
  llvm::SmallVector<mlir::Value> scalars;
  Delays delays;
  /// Tells whether the series of two arguments get their bars together, and at
  /// most one in each lane.
  std::function<mlir::Value(unsigned, unsigned)> buildInStep;

private:
  /// Two values that the code compares, and the same two a bar ago.
  struct Crossing {
    std::array<mlir::Value, 2> now, before;
  };

  llvm::DenseSet<mlir::Value> findUniforms(mlir::Block &code) const;
  mlir::Value findSwitch(mlir::Block &code) const;
  std::optional<Crossing> findCrossing(mlir::Block &code) const;
  mlir::Value buildScalar(mlir::Value uniform);

  /// Each ends the current block, and passes what it finds to `done`. `first`
  /// must be before the end.
  void buildVariants(mlir::Block &code, size_t budget, mlir::Value first);
  void buildLeaf(mlir::Block &code, mlir::Value first);
  void buildLoop(llvm::function_ref<mlir::Value(mlir::ValueRange)> buildStops,
                 mlir::Value first, mlir::Block *exit);
  /// Gives the index up to which the two stay on their sides. It goes on only
  /// if that is before the end.
  mlir::Value buildApproach(const Crossing &crossing, mlir::Value first);

  Lowering::Rewriter &rewriter;
  const mlir::Location loc;
  mlir::Block &whole;
  mlir::Value end;
  mlir::Block *done = nullptr;
  GetArguments getArguments;
};

} // namespace bourse

#endif // BOURSE_CONVERSION_SEARCH_H
