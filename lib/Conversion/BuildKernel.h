// Turns a stream's region into the function that advances it.
#ifndef BOURSE_CONVERSION_BUILDKERNEL_H
#define BOURSE_CONVERSION_BUILDKERNEL_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// A stream's inputs, sorted as a launch takes them. A setting comes once more
/// for each operation that has it, since each needs bars and state of its own.
struct Launch {
  explicit Launch(StreamOp stream);

  llvm::SmallVector<mlir::Value> getArguments() const {
    return llvm::to_vector(llvm::concat<const mlir::Value>(
        series, numbers, rates, distances, windows));
  }
  /// Where an input, or an operation's first setting, stands among those.
  size_t find(const void *key) const;

  llvm::SmallVector<mlir::Value> series, numbers, rates, distances, windows;
  llvm::SmallVector<int32_t> barWords;
  Lookback lookback = Lookback::Windows;

private:
  llvm::DenseMap<const void *,
                 std::pair<const llvm::SmallVector<mlir::Value> *, size_t>>
      places;
};

/// What a launch must say of the kernel's memory.
struct KernelNeeds {
  int32_t rows = 0, stateWords = 0;
};

/// Adds the function for each kind of window to `symbols`, once.
KernelNeeds buildKernel(mlir::func::FuncOp function, StreamOp stream,
                        const Launch &launch, mlir::SymbolTable &symbols);

} // namespace bourse

#endif // BOURSE_CONVERSION_BUILDKERNEL_H
