// Splits STL into tokens.
#ifndef BOURSE_FRONTEND_STL_LEXER_H
#define BOURSE_FRONTEND_STL_LEXER_H

#include "bourse/Frontend/Scanner.h"

namespace bourse::stl {

struct Token {
  enum Kind : uint8_t {
    Number,
    String,
    /// A name with its sigil.
    Variable,
    /// A sigil and the word `function`.
    Function,
    Word,
    Punctuation,
    /// Something that was reported as wrong.
    Invalid,
    End
  };

  Kind kind = End;
  Offset offset = 0;
  Offset end = 0;
  /// Operators that STL spells otherwise, such as `!=`, arrive in STL's form.
  llvm::StringRef spelling;
  /// The contents of a string.
  std::string text;
};

class Lexer {
public:
  explicit Lexer(Reporter &reporter)
      : scanner(reporter, reporter.source.getText()) {}

  Token next();
  /// Whether the next token starts with `first`.
  bool isBefore(char first) const;

private:
  void skipTrivia();
  Token::Kind lexSigil();
  Token::Kind lexNumber();
  void lexPunctuation(Token &token);

  Scanner scanner;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_LEXER_H
