// Plain statements, as `fmt` takes them.
#ifndef BOURSE_FRONTEND_MARZ_PLAINTEXT_H
#define BOURSE_FRONTEND_MARZ_PLAINTEXT_H

#include "Excerpt.h"

#include "bourse/Frontend/Import.h"
#include "bourse/MarzSyntax/Syntax.h"

#include <deque>

namespace bourse::marz {

struct PlainStatement : syntax::Statement {
  /// How many cells of `text` come before `at`.
  size_t getIndex(syntax::Position at) const {
    return at.column - start.column;
  }
  /// For a declaration, without the `;`.
  std::string getValueText() const {
    return text.slice(getIndex(valueStart), getIndex(end)).str();
  }
  /// The cells of the name that starts there.
  size_t measureName(syntax::Position at) const;
  Offset getOrigin() const { return text.origins.front(); }
  bool declaresValue() const {
    return kind == Declare && !declared.type.isReference;
  }

  /// On one line, without comments.
  Excerpt text;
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

/// All of the code on one row, without comments, whatever its errors.
Excerpt joinPlainText(const Source &source);

PlainText readPlainText(Reporter &reporter);

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_PLAINTEXT_H
