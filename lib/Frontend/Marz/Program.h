// A Marz program as its reader has planned it, and the phases that
// work on that.
#ifndef BOURSE_FRONTEND_MARZ_PROGRAM_H
#define BOURSE_FRONTEND_MARZ_PROGRAM_H

#include "Canvas.h"

#include "bourse/Frontend/Import.h"
#include "bourse/MarzSyntax/Plan.h"

namespace bourse::marz {

/// Whether its name says that it has plain statements, and no grid.
bool isPlainText(const Source &source);
/// Gives nothing after emitting an error.
std::optional<Layout> layOutPlainText(const Source &source);

struct File {
  /// Fails, without a place, if the grid is too large.
  File(const Source &source, std::string path, std::optional<Layout> layout);

  mlir::Location locate(syntax::Position at) const;

  const Source &source;
  /// Its name in the global scope.
  std::string path;
  /// For plain statements.
  std::optional<Layout> layout;
  /// Without the line of a `#!`.
  llvm::StringRef text;
  syntax::Plan plan;
  /// The number of its own body, among all files' bodies.
  int32_t firstBody = 0;
};

using Program = std::deque<File>;

void print(const Program &program, llvm::raw_ostream &out);

/// Reports syntax errors on the path. Gives false if one is sure to stand.
bool check(const Program &program);

/// Whether `holds` is true of `root` or anything in it.
bool anyPart(const syntax::Expression &root,
             llvm::function_ref<bool(const syntax::Expression &)> holds);
bool anyPart(const syntax::Statement &root,
             llvm::function_ref<bool(const syntax::Expression &)> holds);

/// The statement that `name` means from `body` in the unwritten grid, if any.
const syntax::Instruction *resolve(const syntax::Body &body,
                                   const syntax::Name &name);

/// The index of the parameter of `body` that `name` means, if any.
std::optional<size_t> findParameter(const syntax::Body &body,
                                    const syntax::Name &name);

/// Whether it may be the class `$Void`, which becomes the Void value where a
/// type admits that.
bool namesVoid(const syntax::Expression &expression);

/// What the emitter needs to know beyond the plan.
class Analysis {
public:
  explicit Analysis(const Program &program);

  /// Whether a call of `body` can do without a scope: it never writes its own
  /// grid, and cannot come round to where it has been.
  bool isFrameless(const syntax::Body &body) const {
    return frameless.contains(&body);
  }

  /// Whether `argument` is emitted both as a place and as a value, for the
  /// callee to choose.
  bool mayBeReference(const syntax::Expression &argument) const {
    return hasReferenceParameters && argument.isPlace();
  }

  /// Whether emitting `statement` would copy calls, which could multiply, or
  /// needs to know what a bare `Void` means.
  bool needsWalker(const syntax::Statement &statement) const;

private:
  bool canDoWithoutFrame(const syntax::Body &body) const;

  bool hasReferenceParameters = false;
  llvm::DenseSet<const syntax::Body *> frameless;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_PROGRAM_H
