// Reads tokens along the path.
#ifndef BOURSE_MARZSYNTAX_LEXER_H
#define BOURSE_MARZSYNTAX_LEXER_H

#include "bourse/MarzSyntax/Path.h"
#include "bourse/MarzSyntax/Syntax.h"

namespace bourse::syntax {

struct Token {
  enum Kind : uint8_t {
    Number,
    String,
    Name,
    Instance,
    Keyword,
    Punctuation,
    DeadEnd,
    Repeat,
    Invalid
  };

  bool is(std::string_view spelling) const {
    return (kind == Keyword || kind == Punctuation) && name.text == spelling;
  }

  Kind kind = Invalid;
  Position start, end;
  /// The cells read up to its first and its last one.
  int64_t startMoves = 0, endMoves = 0;
  /// A name, a string's contents, a spelling, or what is wrong.
  syntax::Name name;
  std::shared_ptr<const Numeral> numeral;
};

class Lexer {
public:
  Lexer(const Grid &grid, Position from) : cursor(grid, from) {}

  /// Gives `Repeat` once the tokens have come round for good.
  Token next();

  /// The most cells that it has looked at.
  int64_t getReach() const { return reach; }

private:
  class PathInput;

  /// The next character of the current token, or 0 at an edge.
  char32_t peek();
  void take() { cursor = ahead; }
  bool accept(char32_t c);

  void lexName(Token &token);
  std::string lexString();
  char32_t lexEscape();
  void lexNumber(Token &token, const Cursor &before);
  void lexPunctuation(Token &token);

  Cursor cursor;
  Cursor ahead = cursor;
  int64_t reach = 0;
  CycleGuard tokens;
};

/// Whether `text` can be written without a prefix and quotes.
bool isPlainName(std::string_view text);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_LEXER_H
