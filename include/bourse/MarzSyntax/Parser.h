// Parses one statement. It never reads a token past the statement's end.
#ifndef BOURSE_MARZSYNTAX_PARSER_H
#define BOURSE_MARZSYNTAX_PARSER_H

#include "bourse/MarzSyntax/Lexer.h"

#include <deque>

namespace bourse::syntax {

class Parser {
public:
  /// `start` is the statement's first cell.
  Parser(const Grid &grid, Position start) : lexer(grid, start.advanced(-1)) {
    statement.start = start;
  }

  Statement parse();

private:
  struct Fault {
    Position at;
    std::string message;
  };
  /// Counts one level of nesting while it exists.
  struct Level {
    explicit Level(Parser &parser);
    Level(const Level &) = delete;
    ~Level() { --parser.depth; }
    Parser &parser;
  };

  void parseStatement();
  void parseHeader(Statement::Kind kind);
  bool parseDeclaration();
  std::optional<Binder> parseBinder();
  std::optional<Type> parseType();
  bool parseSuffix(Type &type);
  void parseEnd();

  Expression parseExpression(int level = 0);
  std::optional<Expression::Link> findLink(int level);
  Expression parsePower();
  Expression parseUnary();
  Expression parsePostfix(Expression base);
  Expression parsePrimary();
  void parseItems(Expression &parent, std::string_view closer);
  bool isAtCast();

  const Token &peek(size_t ahead = 0);
  const Token &take();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  [[noreturn]] void reject(std::string_view wanted);

  Lexer lexer;
  std::deque<Token> tokens;
  size_t next = 0;
  int depth = 0;
  Statement statement;
};

/// The kind of type that a built-in class's name stands for, or `Class`.
Type::Kind classify(const Name &name);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_PARSER_H
