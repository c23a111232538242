#include "Parser.h"

#include "bourse/Base/Text.h"
#include "bourse/Frontend/Scanner.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace bourse::markont {
namespace {
class Parser {
public:
  explicit Parser(Reporter &reporter)
      : reporter(reporter), scanner(reporter, reporter.source.getText()) {
    advance();
  }

  std::vector<When> parseProgram();

private:
  bool parseWhen(When &block);
  bool parseInstruction(Instruction &instruction);
  bool parseNumber(StringRef &number, StringRef what);
  bool parseSymbol(StringRef &symbol);

  void advance();
  bool accept(StringRef spelling);
  bool expect(StringRef spelling) {
    return accept(spelling) || reject({spelling});
  }
  bool reject(ArrayRef<std::string_view> keywords);
  bool rejectAs(const Twine &wanted,
                ArrayRef<std::string_view> candidates = {});
  void skipTo(ArrayRef<StringRef> spellings);

  Reporter &reporter;
  Scanner scanner;
  /// Empty at the end of the text.
  StringRef token;
  Offset offset = 0;
};
} // namespace

void Parser::advance() {
  offset += token.size();
  token = "";
  while (token.empty() && !reporter.hasGivenUp()) {
    scanner.skipBlanks();
    char first = scanner.peek();
    if (scanner.isAtEnd())
      return;
    if (scanner.skipBlockComment())
      continue;
    if (scanner.consume("//")) {
      scanner.take(scanner.getRest().find('\n'));
      continue;
    }
    offset = scanner.getOffset();
    if (isDigit(first))
      token = scanner.takeWhile(isDigit);
    else if (isAlpha(first))
      token = scanner.takeWhile(isAlpha);
    else if (isPrint(first))
      token = scanner.take(1);
    else
      scanner.rejectCharacter();
  }
}

bool Parser::accept(StringRef spelling) {
  if (token != spelling)
    return false;
  advance();
  return true;
}

bool Parser::rejectAs(const Twine &wanted,
                      ArrayRef<std::string_view> candidates) {
  reporter.errorInWord(offset,
                       "expected " + wanted + ", but " +
                           (token.empty()
                                ? "the file ends here"
                                : "found '" + base::abbreviate(token) + "'"),
                       offset, token, candidates);
  return false;
}

bool Parser::reject(ArrayRef<std::string_view> keywords) {
  return rejectAs(
      "'" +
          join(map_range(keywords, [](StringRef word) { return word; }),
               "' or '") +
          "'",
      token.size() > 1 ? keywords : ArrayRef<std::string_view>());
}

void Parser::skipTo(ArrayRef<StringRef> spellings) {
  while (!token.empty() && !is_contained(spellings, token))
    advance();
}

bool Parser::parseNumber(StringRef &number, StringRef what) {
  if (token.empty() || !isDigit(token.front()))
    return rejectAs(what + " (a whole number, at least 0)");
  number =
      token.substr(std::min(token.find_first_not_of('0'), token.size() - 1));
  advance();
  return true;
}

bool Parser::parseSymbol(StringRef &symbol) {
  if (token.empty() || !all_of(token, isUpper))
    return rejectAs("a symbol in capital letters");
  symbol = token;
  advance();
  return true;
}

bool Parser::parseInstruction(Instruction &instruction) {
  instruction = {offset, token == "BUY" ? Side::Buy : Side::Sell};
  if (!accept("BUY") && !accept("SELL"))
    return reject({"BUY", "SELL", "}"});
  if (!parseNumber(instruction.quantity, "a quantity") ||
      !parseSymbol(instruction.symbol))
    return false;
  if (accept("LIMIT"))
    return parseNumber(instruction.limit, "a price");
  return accept("MARKET") || reject({"MARKET", "LIMIT"});
}

bool Parser::parseWhen(When &block) {
  block.offset = offset;
  if (!expect("when") || !expect("(") || !parseSymbol(block.symbol))
    return false;
  block.direction = token == "<" ? Direction::Below : Direction::Above;
  if (!accept("<") && !accept(">"))
    return reject({"<", ">"});
  if (!parseNumber(block.threshold, "a price") || !expect(")") || !expect("{"))
    return false;
  while (!accept("}")) {
    if (token.empty() || token == "when")
      return rejectAs("'}' to close the block");
    if (!parseInstruction(block.instructions.emplace_back()))
      skipTo({"BUY", "SELL", "}", "when"});
  }
  return true;
}

std::vector<When> Parser::parseProgram() {
  std::vector<When> blocks;
  while (!token.empty())
    if (!parseWhen(blocks.emplace_back()))
      skipTo({"when"});
  return blocks;
}

std::vector<When> parse(Reporter &reporter) {
  return Parser(reporter).parseProgram();
}

} // namespace bourse::markont
