#include "Lexer.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace bourse::stl {

static bool isNameCharacter(char c) { return isAlnum(c) || c == '_'; }

void Lexer::skipTrivia() {
  while (true) {
    scanner.skipBlanks();
    if (scanner.getRest().starts_with("//") || scanner.peek() == '#') {
      scanner.reporter.error(scanner.getOffset(),
                             "STL's comments are written /* like this */");
      scanner.take(scanner.getRest().find('\n'));
    } else if (!scanner.skipBlockComment()) {
      return;
    }
  }
}

bool Lexer::isBefore(char first) const {
  Scanner ahead = scanner;
  for (ahead.skipBlanks(); ahead.consume("/*"); ahead.skipBlanks())
    ahead.take(ahead.getRest().size() -
               ahead.getRest().split("*/").second.size());
  return ahead.peek() == first;
}

Token::Kind Lexer::lexSigil() {
  Offset start = scanner.getOffset();
  StringRef sigil = scanner.take(1);
  Scanner ahead = scanner;
  ahead.skipBlanks();
  if (ahead.takeWhile(isNameCharacter) == "function") {
    scanner.take(ahead.getOffset() - scanner.getOffset());
    return Token::Function;
  }
  StringRef name = scanner.takeWhile(isNameCharacter);
  if (!name.empty() && !isDigit(name.front()))
    return Token::Variable;
  if (sigil == "$" && !name.empty())
    scanner.reporter.error(start, "write amounts without '$', which starts the "
                                  "name of a variable");
  else if (sigil == "%")
    scanner.reporter.error(start,
                           "'%' starts the name of a string variable; for a "
                           "remainder write mod($a, $b), and write 5% as 0.05");
  else
    scanner.reporter.error(start, "a name must follow '" + sigil + "', as in " +
                                      sigil + "total");
  return Token::Invalid;
}

Token::Kind Lexer::lexNumber() {
  Offset start = scanner.getOffset();
  bool hasWhole = !scanner.takeWhile(isDigit).empty();
  bool hasPoint = scanner.consume(".");
  StringRef decimals = scanner.takeWhile(isDigit);
  StringRef digits =
      scanner.reporter.source.getText().slice(start, scanner.getOffset());
  size_t signs = scanner.peek(1) == '-' || scanner.peek(1) == '+';
  if (toLower(scanner.peek()) == 'e' && isDigit(scanner.peek(1 + signs))) {
    StringRef sign = scanner.take(1 + signs).ends_with("-") ? "-" : "";
    scanner.reporter.error(
        start, "STL has no 'e' in numbers; write all the digits, or " +
                   digits.take_front(20) + " * pow(10, " + sign +
                   scanner.takeWhile(isDigit).take_front(20) + ")");
    return Token::Invalid;
  }
  if (!hasWhole)
    scanner.reporter.error(start, "a number needs a digit before its point, as "
                                  "in 0." +
                                      decimals.take_front(20));
  else if (hasPoint && decimals.empty())
    scanner.reporter.error(start, "a number needs a digit after its point");
  return Token::Number;
}

void Lexer::lexPunctuation(Token &token) {
  static constexpr std::pair<StringLiteral, StringLiteral> foreign[] = {
      {"!=", "<>"}, {"&&", "AND"}, {"||", "OR"}, {"!", "NOT"},
      {"=>", ">="}, {"=<", "<="},  {"≠", "<>"},  {"≥", ">="},
      {"≤", "<="},  {"&", "AND"},  {"|", "OR"},  {"×", "*"}};
  token.kind = Token::Punctuation;
  for (auto [wrong, right] : foreign)
    if (scanner.consume(wrong)) {
      // A word must not run into its neighbours.
      StringRef text = scanner.reporter.source.getText();
      auto pad = [&](size_t at) {
        return isAlpha(right.front()) && at < text.size() &&
                       !isSpace(text[at]) && text[at] != '('
                   ? " "
                   : "";
      };
      scanner.reporter.error(
          token.offset, "STL has no '" + wrong + "'; write '" + right + "'",
          scanner.reporter.replace(token.offset, wrong,
                                   pad(token.offset - 1) + right +
                                       pad(scanner.getOffset())));
      token.spelling = right;
      return;
    }
  for (StringRef pair : {"==", "<>", "<=", ">="})
    if (scanner.consume(pair))
      return;
  token.kind = Token::Invalid;
  StringRef rest = scanner.getRest();
  if (StringRef("+-*/").contains(rest.front()) && scanner.peek(1) == '=') {
    scanner.reporter.error(token.offset, "STL has no '" + scanner.take(2) +
                                             "'; write it out, as in $x = $x " +
                                             rest.take_front() + " 1");
  } else if (scanner.consume("**") || scanner.consume("^")) {
    scanner.reporter.error(token.offset,
                           "for a power, write pow(base, exponent)");
  } else if (scanner.consume("'")) {
    scanner.reporter.error(token.offset,
                           "strings go in double quotes, as in \"AAPL\"");
    scanner.takeWhile(
        [](char c) { return c != '\'' && c != '\n' && c != ';'; });
    scanner.consume("'");
  } else if (StringRef("{}()[];,=<>+-*/").contains(rest.front())) {
    scanner.take(1);
    token.kind = Token::Punctuation;
  } else {
    scanner.rejectCharacter();
  }
}

Token Lexer::next() {
  skipTrivia();
  Token token{Token::End, scanner.getOffset(), scanner.getOffset()};
  if (scanner.isAtEnd() || scanner.reporter.hasGivenUp())
    return token;
  char first = scanner.peek();
  if (StringRef("$%@").contains(first)) {
    token.kind = lexSigil();
  } else if (isDigit(first) || (first == '.' && isDigit(scanner.peek(1)))) {
    token.kind = lexNumber();
  } else if (isNameCharacter(first)) {
    scanner.takeWhile(isNameCharacter);
    token.kind = Token::Word;
  } else if (first == '"') {
    std::optional<std::string> text = scanner.takeString(/*maySpanLines=*/true);
    token.kind = text ? Token::String : Token::Invalid;
    token.text = text.value_or("");
  } else {
    lexPunctuation(token);
  }
  token.end = scanner.getOffset();
  if (token.spelling.empty())
    token.spelling =
        scanner.reporter.source.getText().slice(token.offset, token.end);
  return token;
}

} // namespace bourse::stl
