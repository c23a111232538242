// One program's way from source to object code. `run` and `build` share it.
#ifndef BOURSE_DRIVER_COMPILATION_H
#define BOURSE_DRIVER_COMPILATION_H

#include "bourse/Driver/Diagnostics.h"
#include "bourse/Driver/Target.h"
#include "bourse/Frontend/Languages.h"

namespace bourse {

/// The forms that a program passes through, in order.
enum class Stage : uint8_t {
  AST,
  MLIR,
  OptimizedMLIR,
  LoweredMLIR,
  LLVM,
  Assembly,
  Object,
  Executable
};

struct CompileOptions {
  /// Null to go by the file's extension.
  const Language *language = nullptr;
  unsigned optimization = 2;
  bool debugInfo = false;
  Target target;
  bool targetsHostCPU = false;
  bool remarks = false;
  /// Whether the time to compile counts toward the time to run.
  bool runsAtOnce = false;
};

/// Failures throw `base::Error`, after any diagnostics have been printed.
class Compilation {
public:
  Compilation(const std::string &path, const CompileOptions &options);

  /// Reports the program's errors and warnings.
  void check();

  /// Gives the text or the bytes of the program at `stage`.
  std::string emit(Stage stage);

  /// Gives object files for `runInProcess`.
  std::vector<std::string> emitObjects();

  /// The files that were read, the main one first.
  std::vector<std::string> getInputs() const { return sources.getPaths(); }

  /// These are known once it has been compiled.
  RuntimeKind getRuntimeKind() const { return runtime; }
  llvm::StringRef getText() const {
    const Source *source = sources.find(path);
    return source ? source->getText() : "";
  }

private:
  mlir::OwningOpRef<mlir::ModuleOp>
  import(llvm::raw_ostream *astOutput = nullptr);

  /// Gives the object files that `Stage::Executable` links; at any other stage,
  /// one text or file.
  std::vector<std::string> compile(Stage stage);

  RuntimeKind runtime{};
  std::string path;
  CompileOptions options;
  mlir::MLIRContext context;
  Sources sources;
  DiagnosticPrinter printer;
};

} // namespace bourse

#endif // BOURSE_DRIVER_COMPILATION_H
