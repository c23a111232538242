// Plain statements, as `fmt` takes them.
#ifndef BOURSE_FRONTEND_MARZ_PLAINTEXT_H
#define BOURSE_FRONTEND_MARZ_PLAINTEXT_H

#include "bourse/Frontend/Import.h"
#include "bourse/MarzSyntax/Syntax.h"

#include <deque>

namespace bourse::marz {

struct PlainStatement : syntax::Statement {
  /// Its own text from `from` up to `to`.
  std::string slice(syntax::Position from, syntax::Position to) const {
    return base::fromCells(std::u32string_view(cells).substr(
        from.column - start.column, to.column - from.column));
  }
  std::string getText() const { return base::fromCells(cells); }
  /// For a declaration, without the `;`.
  std::string getValueText() const { return slice(valueStart, end); }
  bool declaresValue() const {
    return kind == Declare && !declared.type.isReference;
  }

  std::u32string cells;
  /// The comments that stand before it.
  std::vector<llvm::StringRef> comments;
  size_t indent = 0;
  bool endsLine = false;
  /// The function or the class that it stands in; null in the file.
  const PlainStatement *owner = nullptr;
  /// Whether a loop of its own scope stands round it.
  bool isInLoop = false;
};

struct PlainText {
  std::deque<PlainStatement> statements;
  std::vector<llvm::StringRef> lastComments;
};

PlainText readPlainText(Reporter &reporter);

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_PLAINTEXT_H
