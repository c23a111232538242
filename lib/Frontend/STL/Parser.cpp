// Functions, statements and recovery from errors.

#include "Parser.h"

#include "bourse/Base/Text.h"

#include "llvm/Support/Regex.h"

using namespace llvm;

namespace bourse::stl {

bool Parser::isKeyword(StringRef word) {
  return is_contained({"buy", "sell", "wma", "delta", "foreach", "while", "if",
                       "else", "elsif", "wait", "function", "return", "print",
                       "NOT", "AND", "OR", "not", "and", "or"},
                      word);
}

void Parser::advance() {
  previousEnd = token.end;
  token = lexer.next();
}

bool Parser::accept(StringRef spelling) {
  if (!is(spelling))
    return false;
  advance();
  return true;
}

std::nullopt_t Parser::reject(const Twine &wanted) {
  if (token.kind == Token::End)
    reporter.error(previousEnd,
                   "expected " + wanted + ", but the file ends here");
  else if (token.kind != Token::Invalid)
    reporter.error(token.offset,
                   "expected " + wanted + ", but found '" +
                       base::abbreviate(token.spelling.split('\n').first) +
                       "'");
  return std::nullopt;
}

bool Parser::expect(StringRef spelling, const Twine &purpose) {
  if (accept(spelling))
    return true;
  reject("'" + spelling + "' " + purpose);
  return false;
}

bool Parser::isOnNewLine() const {
  return reporter.source.getText()
      .slice(previousEnd, token.offset)
      .contains('\n');
}

bool Parser::expectSemicolon() {
  if (is(";") || !(isOnNewLine() || is("}") || token.kind == Token::End))
    return expect(";", "to end the statement");
  // What follows is most likely a sound statement, so nothing is skipped.
  reporter.error(previousEnd, "a ';' is missing at the end of this statement");
  return true;
}

void Parser::skipStatement() {
  for (unsigned open = 0; token.kind != Token::End;) {
    if (open == 0 && (is("}") || token.kind == Token::Function))
      return;
    open += is("{") - is("}");
    bool ends = open == 0 && (is(";") || is("}"));
    advance();
    if (ends && !is("else") && !is("elsif"))
      return;
  }
}

void Parser::parseInto(Statement &block) {
  if (std::optional<Statement> statement = parseStatement())
    block.bodies.push_back(std::move(*statement));
  else
    skipStatement();
}

Program Parser::parseProgram() {
  Program program;
  std::optional<Function> finally;
  while (token.kind != Token::End) {
    if (is("}")) {
      reporter.error(token.offset, "this '}' has no '{' to match it");
      advance();
    } else if (isAtFinally()) {
      if (finally)
        reporter.error(token.offset, "there is already a 'finally'; put all "
                                     "that is to run at the end into one");
      finally = parseFinally();
    } else if (token.kind != Token::Function) {
      parseInto(program.main);
    } else if (std::optional<Function> function = parseFunction()) {
      function->position = program.main.bodies.size();
      program.functions.push_back(std::move(*function));
    } else {
      skipStatement();
    }
  }
  if (finally) {
    finally->position = program.main.bodies.size();
    program.functions.push_back(std::move(*finally));
  }
  return program;
}

std::optional<Function> Parser::parseFinally() {
  Function finally{token.spelling, token.offset, Type::Number};
  finally.isFinally = true;
  advance();
  std::optional<Statement> body = parseBlock();
  if (!body)
    return std::nullopt;
  finally.body = std::move(*body);
  return finally;
}

std::optional<Function> Parser::parseFunction() {
  Type result = getTypeOfName(token.spelling);
  advance();
  if (token.kind != Token::Word)
    return reject("the function's name");
  if (isKeyword(token.spelling))
    reporter.error(token.offset,
                   "'" + token.spelling +
                       "' is a keyword, so it cannot name a function");
  Function function{token.spelling, token.offset, result};
  advance();
  if (!expect("(", "after the function's name"))
    return std::nullopt;
  while (!accept(")")) {
    if (!function.parameters.empty() &&
        !expect(",", "or ')' after a parameter"))
      return std::nullopt;
    Takes takes = !readsLibrary      ? Takes::Value
                  : accept("series") ? Takes::Series
                  : accept("level")  ? Takes::Level
                                     : Takes::Value;
    if (token.kind != Token::Variable)
      return reject("a parameter with its sigil, such as $n, %stock or @list");
    function.parameters.push_back(
        {Expression::Name, token.offset, token.spelling});
    function.parameters.back().takes = takes;
    advance();
  }
  if (!is("{"))
    return reject("'{' to start the function's body");
  std::optional<Statement> body = parseBlock();
  if (!body)
    return std::nullopt;
  function.body = std::move(*body);
  return function;
}

std::optional<Statement> Parser::parseBlock() {
  return nested([&]() -> std::optional<Statement> {
    Statement block{Statement::Block, token.offset};
    advance();
    while (!accept("}")) {
      if (token.kind == Token::End) {
        reporter.error(block.offset, "this '{' is never closed with a '}'");
        break;
      }
      parseInto(block);
    }
    return block;
  });
}

bool Parser::parseBody(Statement &parent) {
  std::optional<Statement> body =
      is("{") ? parseBlock() : nested([&] { return parseStatement(); });
  if (body)
    parent.bodies.push_back(std::move(*body));
  return body.has_value();
}

bool Parser::parseCondition(Statement &parent, StringRef keyword) {
  if (!expect("(", "after '" + keyword + "'"))
    return false;
  std::optional<Expression> condition = parseExpression();
  if (!condition)
    return false;
  parent.expressions.push_back(std::move(*condition));
  return expect(")", "to close the '(' of '" + keyword + "'");
}

bool Parser::parseIf(Statement &statement) {
  for (StringRef keyword = "if";;) {
    if (!parseCondition(statement, keyword) || !parseBody(statement))
      return false;
    if (is("elif") || is("elseif")) {
      reporter.error(token.offset, "STL spells this 'elsif'");
      token.spelling = "elsif";
    }
    keyword = is("elsif") ? "elsif" : "if";
    if (accept("elsif"))
      continue;
    if (!accept("else"))
      return true;
    if (!accept("if"))
      return parseBody(statement);
  }
}

bool Parser::parseForeach(Statement &statement) {
  if (token.kind != Token::Variable) {
    reject("a variable, as in foreach %stock (@stocks)");
    return false;
  }
  statement.expressions.push_back(
      {Expression::Name, token.offset, token.spelling});
  advance();
  return parseCondition(statement, "foreach") && parseBody(statement);
}

/// Parses the statements that end in a semicolon.
bool Parser::parseSimple(Statement &statement) {
  if (accept("wait")) {
    statement.kind = Statement::Wait;
    return parseCondition(statement, "wait") && expectSemicolon();
  }
  if (accept("return"))
    statement.kind = Statement::Return;
  else if (accept("print"))
    statement.kind = Statement::Print;
  if (accept(";"))
    return true;
  bool isOrder =
      statement.kind == Statement::Evaluate && (is("buy") || is("sell"));
  do {
    std::optional<Expression> value =
        isOrder ? parseKeyword() : parseExpression();
    if (!value)
      return false;
    statement.expressions.push_back(std::move(*value));
  } while (statement.kind == Statement::Print && accept(","));
  // These are no keywords, so a function may have such a name.
  if (const Expression &word = statement.expressions.front();
      statement.kind == Statement::Evaluate && word.kind == Expression::Name &&
      (word.name == "break" || word.name == "continue")) {
    statement.kind =
        word.name == "break" ? Statement::Break : Statement::Continue;
    statement.expressions.clear();
  }
  return expectSemicolon();
}

bool Parser::declaresFor() const {
  return Regex("function[[:space:]]+for[[:space:]]*\\(")
      .match(reporter.source.getText());
}

std::optional<Statement> Parser::parseStatement() {
  if (is("{"))
    return parseBlock();
  Statement statement{Statement::Evaluate, token.offset};
  bool parsed = false;
  if (accept("if")) {
    statement.kind = Statement::If;
    parsed = parseIf(statement);
  } else if (accept("while")) {
    statement.kind = Statement::While;
    parsed = parseCondition(statement, "while") && parseBody(statement);
  } else if (accept("foreach")) {
    statement.kind = Statement::Foreach;
    parsed = parseForeach(statement);
  } else if (is("else") || is("elsif")) {
    reporter.error(token.offset,
                   "this '" + token.spelling +
                       "' has no 'if' before it; several statements "
                       "under an 'if' need { } around them");
  } else if (is("for") && !declaresFor()) {
    reporter.error(token.offset,
                   "STL has no 'for'; to count, write foreach $i (range(0, "
                   "10)), and for a list, foreach %stock (@stocks)");
    advance();
    for (int open = 0; token.kind != Token::End && (open += is("(")) > 0;
         advance())
      open -= is(")");
  } else if (isAtFinally()) {
    reporter.error(token.offset,
                   "'finally' stands at the top level, not inside "
                   "other code; is a '}' missing above?");
  } else if (is("function")) {
    reporter.error(token.offset, "say what the function gives: $function for a "
                                 "number, %function for a string or @function "
                                 "for a list");
  } else if (token.kind == Token::Function) {
    reporter.error(token.offset, "a function cannot be declared inside other "
                                 "code; is a '}' missing above?");
    advance();
  } else {
    parsed = parseSimple(statement);
  }
  if (!parsed)
    return std::nullopt;
  return statement;
}

} // namespace bourse::stl
