// The lexical basics of the languages that are written in lines.
#ifndef BOURSE_FRONTEND_SCANNER_H
#define BOURSE_FRONTEND_SCANNER_H

#include "bourse/Frontend/Import.h"

namespace bourse {

/// A position in a stretch of a source's text.
class Scanner {
public:
  Scanner(Reporter &reporter, llvm::StringRef text)
      : reporter(reporter), rest(text) {}

  Offset getOffset() const {
    return rest.data() - reporter.source.getText().data();
  }
  llvm::StringRef getRest() const { return rest; }
  bool isAtEnd() const { return rest.empty(); }

  /// The byte `ahead` bytes on, or 0 past the end.
  char peek(size_t ahead = 0) const {
    return ahead < rest.size() ? rest[ahead] : 0;
  }
  bool consume(llvm::StringRef text) { return rest.consume_front(text); }
  llvm::StringRef take(size_t size);
  llvm::StringRef takeWhile(llvm::function_ref<bool(char)> accepts) {
    return take(rest.take_while(accepts).size());
  }

  /// Skips newlines and blanks, no-break spaces among them.
  void skipBlanks();
  /// Skips a `/* */` comment, if one starts here.
  bool skipBlockComment();

  /// Reads a string from its opening quote. `\"` and `\\` are escapes.
  std::optional<std::string> takeString(bool maySpanLines);

  /// Reports the next character as out of place, and skips it.
  void rejectCharacter();

  Reporter &reporter;

private:
  llvm::StringRef rest;
};

/// Makes the typographic quotes from there to the end of the line plain.
/// `isColumn` says whether a character counts as one, after that other.
Fix straightenQuotes(
    const Source &source, mlir::FileLineColLoc from,
    llvm::function_ref<bool(char32_t, char32_t)> isColumn = {});

} // namespace bourse

#endif // BOURSE_FRONTEND_SCANNER_H
