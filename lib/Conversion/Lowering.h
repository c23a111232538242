// What the patterns that lower to the LLVM dialect share.
#ifndef BOURSE_CONVERSION_LOWERING_H
#define BOURSE_CONVERSION_LOWERING_H

#include "Entries.h"

#include "mlir/Conversion/LLVMCommon/TypeConverter.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Transforms/DialectConversion.h"

namespace bourse {

/// Builds calls to the runtime and the constants that they take, and collects
/// the patterns that do so.
class Lowering {
public:
  using Rewriter = mlir::ConversionPatternRewriter;

  explicit Lowering(mlir::ModuleOp module);

  /// Lowers `Op` to one call. Its arguments are the attributes that `getters`
  /// give, and then the operands. A function is passed as its address, and any
  /// other symbol as its index among those of its kind.
  template <typename Op, typename... Attributes>
  void addCall(const Entry &entry, Attributes (Op::*...getters)()) {
    add<Op>([this, &entry, getters...](Op op, mlir::ValueRange operands,
                                       Rewriter &rewriter) {
      llvm::SmallVector<mlir::Value> arguments = {
          lowerAttribute(rewriter, op.getLoc(), (op.*getters)())...};
      llvm::append_range(arguments, operands);
      return call(rewriter, op, entry, arguments);
    });
  }

  /// Lowers `Op` with `lower(op, operands, rewriter)`, which gives the value
  /// that replaces the result, or null if there is none.
  template <typename Op, typename Lower>
  void add(Lower lower) {
    add(Op::getOperationName(),
        [lower](mlir::Operation *op, mlir::ValueRange operands,
                Rewriter &rewriter) -> mlir::Value {
          return lower(mlir::cast<Op>(op), operands, rewriter);
        });
  }

  /// Calls `entry` on behalf of `op`, which gives the site and the run.
  mlir::Value call(mlir::OpBuilder &builder, mlir::Operation *op,
                   const Entry &entry, mlir::ValueRange arguments = {});

  /// The address of a constant `rt::String`.
  mlir::Value getString(mlir::OpBuilder &builder, mlir::Location loc,
                        llvm::StringRef text);
  static mlir::Value getInt32(mlir::OpBuilder &builder, mlir::Location loc,
                              int64_t value);
  static mlir::Value getInt64(mlir::OpBuilder &builder, mlir::Location loc,
                              int64_t value);

  /// An attribute as the argument of an entry.
  mlir::Value lowerAttribute(mlir::OpBuilder &builder, mlir::Location loc,
                             mlir::Attribute attribute);

  /// Makes room for `count` elements in the current function's frame.
  static mlir::Value allocate(mlir::OpBuilder &builder, mlir::Location loc,
                              mlir::Type element, size_t count);

  /// Stores `values` in an array in the current function's frame.
  static mlir::Value createArray(mlir::OpBuilder &builder, mlir::Location loc,
                                 mlir::Type element, mlir::ValueRange values);

  /// A module-level operation's index among those of its kind.
  int64_t getIndex(mlir::FlatSymbolRefAttr symbol) const {
    return indices.lookup(symbol.getAttr());
  }

  base::Site getSite(mlir::Location loc);
  /// The files that sites refer to, in the order of their indices.
  llvm::ArrayRef<llvm::StringRef> getFiles() const {
    return files.getArrayRef();
  }

  /// Reports that `op` cannot be lowered. Patterns go on, and the pass fails.
  void reject(mlir::Operation *op, const llvm::Twine &reason);
  bool hasFailed() const { return wasRejected; }

  mlir::ModuleOp module;
  mlir::LLVMTypeConverter types;
  mlir::RewritePatternSet patterns;
  mlir::Type pointerType;
  /// Where each `bourse.market.place` starts in a row, and the words in a row;
  /// and how many panels there are.
  llvm::DenseMap<mlir::Operation *, size_t> places;
  int64_t rowWidth = 0, panelCount = 0;
  /// See `findParameterUses`.
  llvm::DenseMap<mlir::Operation *, uint64_t> parameters;

private:
  using Action = std::function<mlir::Value(mlir::Operation *, mlir::ValueRange,
                                           Rewriter &)>;

  void add(llvm::StringRef opName, Action action);
  mlir::LLVM::LLVMFuncOp declare(const Entry &entry);
  mlir::Type getType(Passing passing) const;
  void checkRuntime(mlir::Operation *op, Passing needed);

  RuntimeKind runtime;
  bool wasRejected = false;
  llvm::StringMap<mlir::LLVM::LLVMFuncOp> declarations;
  llvm::StringMap<mlir::LLVM::GlobalOp> strings;
  llvm::DenseMap<mlir::StringAttr, int64_t> indices;
  llvm::SetVector<llvm::StringRef> files;
  llvm::StringMap<size_t> fileIndices;
};

/// Lowered functions are renamed, so that none collides with a C function.
inline constexpr llvm::StringLiteral functionPrefix = "bourse.";

/// The checks of `bourse-verify-program`.
mlir::LogicalResult verifyProgram(mlir::ModuleOp module);

void addValuePatterns(Lowering &lowering);
void addMarketPatterns(Lowering &lowering);
void addSeriesPatterns(Lowering &lowering);
void addScanPatterns(Lowering &lowering);
void addSiftPatterns(Lowering &lowering);
void addEconomyPatterns(Lowering &lowering);
void addBookPatterns(Lowering &lowering);
void addGridPatterns(Lowering &lowering);
void addShortcutPatterns(Lowering &lowering);

/// Gives each formula and kernel a function that takes its arguments from an
/// array, turns the names of stocks into symbols, and lays the places out.
void prepareSeries(Lowering &lowering);

inline constexpr llvm::StringLiteral needsStreams =
    "must become a stream; run --bourse-form-streams first";

/// Starts `main` with calls that tell the runtime of each `bourse.book.symbol`.
void openBooks(Lowering &lowering, mlir::func::FuncOp main);

} // namespace bourse

#endif // BOURSE_CONVERSION_LOWERING_H
