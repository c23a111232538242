// Source files, decoded, and positions in them.
#ifndef BOURSE_FRONTEND_SOURCE_H
#define BOURSE_FRONTEND_SOURCE_H

#include "bourse/Base/Nesting.h"

#include "mlir/IR/Location.h"
#include "llvm/ADT/StringMap.h"

#include <deque>

namespace bourse {

inline constexpr size_t maxSourceSize = size_t{64} << 20;
using base::maxNesting;

/// A byte offset into a source's text.
using Offset = uint32_t;

/// UTF-8 text with LF line ends. A first line that starts with `#!` is blank.
class Source {
public:
  Source(mlir::MLIRContext &context, llvm::StringRef path, std::string text);

  /// The path that was opened; `-` for standard input.
  llvm::StringRef getPath() const { return path; }
  /// The name that messages use.
  mlir::StringAttr getName() const { return name; }
  llvm::StringRef getText() const { return text; }
  bool hadShebang() const { return shebang; }

  /// Lines and columns count from 1, and columns count code points.
  mlir::FileLineColLoc locate(Offset offset) const;
  llvm::StringRef getLine(unsigned line) const;
  /// Where `part`, which points into the text, starts.
  Offset getOffset(llvm::StringRef part) const {
    return part.data() - text.data();
  }
  size_t countLines() const { return lineStarts.size(); }

private:
  size_t countCodePointsBefore(Offset offset) const;

  std::string path;
  mlir::StringAttr name;
  std::string text;
  bool shebang = false;
  std::vector<Offset> lineStarts;
  /// The code points before each stretch of 64 bytes, so that locating many
  /// places on one long line stays cheap.
  std::vector<Offset> codePointMarks;
};

/// The files of one compilation. Failures are emitted as diagnostics.
class Sources {
public:
  explicit Sources(mlir::MLIRContext &context) : context(context) {}

  /// Reads a file. A failure is reported at `from`, if that is given.
  const Source *load(llvm::StringRef path,
                     std::optional<mlir::Location> from = std::nullopt);
  /// Adds a file from its bytes, in whatever encoding they are.
  const Source *add(llvm::StringRef path, std::string bytes);

  const Source *find(llvm::StringRef name) const { return byName.lookup(name); }
  std::vector<std::string> getPaths() const;
  mlir::MLIRContext &getContext() const { return context; }

private:
  mlir::MLIRContext &context;
  std::deque<Source> sources;
  llvm::StringMap<const Source *> byName;
};

} // namespace bourse

#endif // BOURSE_FRONTEND_SOURCE_H
