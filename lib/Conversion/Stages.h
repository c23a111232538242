// The order in which a kernel works on a stream's values.
#ifndef BOURSE_CONVERSION_STAGES_H
#define BOURSE_CONVERSION_STAGES_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Each stage goes through the whole block before the next starts. They take
/// turns: arithmetic in lanes, windows, and what must go one bar at a time. So
/// there are few loops, and recurrences that do not need each other overlap.
/// Across stocks all goes one bar at a time, so only windows part the loops.
class Stages {
public:
  enum Kind : uint8_t { Lanes, Windows, Serial };
  /// The stage of what is the same at all bars, and of the input series.
  static constexpr int uniform = -2, given = -1;

  explicit Stages(StreamOp stream);

  static Kind getKind(int stage) { return static_cast<Kind>(stage % 3); }
  /// Whether `op` is an `ago` by one bar that its loop carries. It is all that
  /// a kernel takes from the value of an input.
  static bool isCarried(mlir::Operation &op);
  int get(mlir::Value value) const { return stages.at(value); }
  /// Whether anything outside its own loop reads `value`, apart from the
  /// output.
  bool isNeededLater(mlir::Value value) const;

  int count = 0;

private:
  StreamOp stream;
  llvm::DenseMap<mlir::Value, int> stages;
};

} // namespace bourse

#endif // BOURSE_CONVERSION_STAGES_H
