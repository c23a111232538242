// Builds STL's syntax tree, going on after an error to find more.
#ifndef BOURSE_FRONTEND_STL_PARSER_H
#define BOURSE_FRONTEND_STL_PARSER_H

#include "AST.h"
#include "Lexer.h"

#include "llvm/ADT/StringSet.h"

namespace bourse::stl {

class Parser {
public:
  explicit Parser(Reporter &reporter, bool readsLibrary = false)
      : reporter(reporter), lexer(reporter), token(lexer.next()),
        readsLibrary(readsLibrary) {}

  Program parseProgram();

private:
  /// What is being read. After a keyword's number, `[` may open its stocks.
  enum class Context : uint8_t { Value, Quantity, Distance };

  // Each gives nothing after reporting an error.
  std::optional<Function> parseFunction();
  std::optional<Function> parseFinally();
  std::optional<Statement> parseStatement();
  std::optional<Statement> parseBlock();
  bool parseBody(Statement &parent);
  bool parseCondition(Statement &parent, llvm::StringRef keyword);
  bool parseIf(Statement &statement);
  bool parseForeach(Statement &statement);
  bool parseSimple(Statement &statement);
  void parseInto(Statement &block);

  std::optional<Expression> parseExpression();
  std::optional<Expression> parseChain(unsigned level);
  std::optional<Expression> parseUnary();
  std::optional<Expression> parseKeyword();
  std::optional<Expression> parsePrimary();
  std::optional<Expression> parseWord();
  std::optional<Expression> parseIndex(Expression name);
  bool parseItems(Expression &parent, llvm::StringRef closer);
  std::optional<Operator> findOperator(unsigned level) const;

  void advance();
  bool is(llvm::StringRef spelling) const { return token.spelling == spelling; }
  bool accept(llvm::StringRef spelling);
  bool expect(llvm::StringRef spelling, const llvm::Twine &purpose);
  bool expectSemicolon();
  /// Reports that the current token is not `wanted`.
  std::nullopt_t reject(const llvm::Twine &wanted);
  void skipStatement();
  bool isOnNewLine() const;
  bool declaresFor() const;
  /// It is no keyword, so a function may have that name.
  bool isAtFinally() const { return is("finally") && lexer.isBefore('{'); }

  /// Runs `parse` one level of nesting down, or refuses if that is too deep.
  template <typename Parse>
  auto nested(Parse parse) -> decltype(parse()) {
    if (depth == maxNesting) {
      reporter.errorTooDeep(token.offset);
      return {};
    }
    ++depth;
    auto result = parse();
    --depth;
    return result;
  }

  static bool isKeyword(llvm::StringRef word);

  Reporter &reporter;
  Lexer lexer;
  Token token;
  const bool readsLibrary;
  Offset previousEnd = 0;
  unsigned depth = 0;
  Context context = Context::Value;
  /// The list in `buy $n ["A"];`, which is known for one only once it is read.
  std::optional<Expression> stocksAhead;
  /// The names that have had an entry assigned so far.
  llvm::StringSet<> tables;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_PARSER_H
