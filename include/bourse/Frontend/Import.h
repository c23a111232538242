// What every front-end is given, and the helpers that they share.
#ifndef BOURSE_FRONTEND_IMPORT_H
#define BOURSE_FRONTEND_IMPORT_H

#include "bourse/Dialect/Bourse.h"
#include "bourse/Dialect/Complaints.h"
#include "bourse/Frontend/Source.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace bourse {

struct ImportRequest {
  Sources &sources;
  const Source &source;
  /// Whether to emit what a debugger needs to show variables.
  bool debugInfo = false;
  /// If set, the syntax tree is printed here.
  llvm::raw_ostream *astOutput = nullptr;
};

/// Gives null after emitting at least one error.
using ImportFunction = mlir::OwningOpRef<mlir::ModuleOp>(const ImportRequest &);

/// Loads the dialects that front-ends emit, and makes an empty module.
mlir::OwningOpRef<mlir::ModuleOp> createModule(const Source &source,
                                               RuntimeKind runtime);

/// Adds a function to the end of `module` and moves `builder` into it.
mlir::func::FuncOp startFunction(mlir::ImplicitLocOpBuilder &builder,
                                 mlir::ModuleOp module, const llvm::Twine &name,
                                 mlir::TypeRange inputs = {},
                                 mlir::TypeRange results = {});

mlir::Value createNot(mlir::ImplicitLocOpBuilder &builder, mlir::Value flag);

/// Boxes or unboxes `value`, as needed to give it `type`.
mlir::Value convertValue(mlir::ImplicitLocOpBuilder &builder, mlir::Value value,
                         mlir::Type type);

/// Emits an `scf.if` whose two branches each yield what their function gives.
mlir::Value createChoice(mlir::ImplicitLocOpBuilder &builder,
                         mlir::Value condition,
                         llvm::function_ref<mlir::Value()> ifTrue,
                         llvm::function_ref<mlir::Value()> ifFalse);

/// Complains of one source.
class Reporter : public Complaints {
public:
  explicit Reporter(const Source &source) : source(source) {}

  using Complaints::error;
  void error(Offset offset, const llvm::Twine &message, const Fix &fix = {}) {
    error(source.locate(offset), message, fix);
  }
  /// Adds the candidate that is nearest to `word`, which stands at `wordAt`, to
  /// the message and as its fix.
  void errorInWord(Offset offset, const llvm::Twine &message, Offset wordAt,
                   llvm::StringRef word,
                   const std::vector<std::string_view> &candidates);
  /// No fix, unless `old` does stand at `offset`.
  Fix replace(Offset offset, llvm::StringRef old,
              const llvm::Twine &text) const;
  void errorTooDeep(Offset offset);

  const Source &source;
};

/// Prints a syntax tree as an indented outline.
class Outline {
public:
  explicit Outline(llvm::raw_ostream &out) : out(out) {}

  void add(const llvm::Twine &line, llvm::function_ref<void()> children = {});

private:
  llvm::raw_ostream &out;
  unsigned depth = 0;
};

} // namespace bourse

#endif // BOURSE_FRONTEND_IMPORT_H
