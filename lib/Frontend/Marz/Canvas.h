// Draws rows of code along a path.
#ifndef BOURSE_FRONTEND_MARZ_CANVAS_H
#define BOURSE_FRONTEND_MARZ_CANVAS_H

#include "Excerpt.h"

#include "bourse/MarzSyntax/Origins.h"

namespace bourse::marz {

/// The grid of a plain source.
struct Layout {
  std::string grid;
  std::vector<syntax::Origin> origins;
};

/// The grid as it is drawn. Between calls, the path comes down column 0.
class Canvas {
public:
  explicit Canvas(const Source &source) : source(source) {}

  /// Keeps `comment` for the next row that has space off the path.
  void addComment(llvm::StringRef comment) {
    comments += U"  " + base::toCells(comment);
  }
  /// Adds to the current row of code.
  void addCode(const Excerpt &text);
  /// Gives `text` a row that wraps round, so that its value can grow for ever.
  void addDeclaration(const Excerpt &text);
  void endRow();
  Layout finish();

  /// The blanks before each row's text.
  size_t indent = 0;
  /// The place that stands for a statement which is made up.
  Offset anchor = 0;

private:
  void noteOrigins(const Excerpt &text, int32_t row, size_t column);

  const Source &source;
  std::u32string grid, code, comments;
  int32_t rows = 0;
  std::vector<syntax::Origin> origins;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_CANVAS_H
