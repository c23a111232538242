// Draws rows of code along a path.
#ifndef BOURSE_FRONTEND_MARZ_CANVAS_H
#define BOURSE_FRONTEND_MARZ_CANVAS_H

#include "bourse/Base/Text.h"

#include "llvm/ADT/StringRef.h"

namespace bourse::marz {

/// The grid as it is drawn. Between calls, the path comes down column 0.
class Canvas {
public:
  /// Keeps `comment` for the next row that has space off the path.
  void addComment(llvm::StringRef comment) {
    comments += U"  " + base::toCells(comment);
  }
  /// Adds to the current row of code.
  void addCode(llvm::StringRef text);
  /// Gives `text` a row that wraps round, so that its value can grow for ever.
  void addDeclaration(llvm::StringRef text);
  void endRow();
  std::string finish() const;

  /// The blanks before each row's text.
  size_t indent = 0;

private:
  std::u32string grid, code, comments;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_CANVAS_H
