// The parser's half for expressions.

#include "bourse/MarzSyntax/Parser.h"

namespace bourse::syntax {
namespace {
struct Operator {
  std::string_view spelling;
  int level;
  Arithmetic arithmetic;
  Comparison comparison;
};
} // namespace

/// The kind of chain at each level of precedence, loosest first.
static constexpr Expression::Kind levels[] = {
    Expression::Or,      Expression::And,       Expression::Compare,
    Expression::Compare, Expression::Calculate, Expression::Calculate};

std::optional<Expression::Link> Parser::findLink(int level) {
  using enum Arithmetic;
  using enum Comparison;
  static constexpr Operator operators[] = {{"||", 0},
                                           {"&&", 1},
                                           {"==", 2, {}, Equal},
                                           {"!=", 2, {}, NotEqual},
                                           {"<", 3, {}, Less},
                                           {"<=", 3, {}, LessEqual},
                                           {">", 3, {}, Greater},
                                           {">=", 3, {}, GreaterEqual},
                                           {"+", 4, Add},
                                           {"-", 4, Subtract},
                                           {"*", 5, Multiply},
                                           {"/", 5, Divide},
                                           {"%", 5, Remainder}};
  const Token &token = peek();
  for (const Operator &op : operators)
    if (op.level == level && token.is(op.spelling))
      return Expression::Link{token.start, op.arithmetic, op.comparison};
  return std::nullopt;
}

static Expression wrap(Expression::Kind kind, Position at, Expression operand) {
  Expression result{kind, at};
  result.operands.push_back(std::move(operand));
  return result;
}

Expression Parser::parseExpression(int level) {
  if (level == std::size(levels))
    return parsePower();
  Expression chain = parseExpression(level + 1);
  for (bool isFirst = true;
       std::optional<Expression::Link> link = findLink(level);
       isFirst = false) {
    if (Position at = chain.at; isFirst)
      chain = wrap(levels[level], at, std::move(chain));
    take();
    chain.links.push_back(*link);
    chain.operands.push_back(parseExpression(level + 1));
  }
  return chain;
}

Expression Parser::parsePower() {
  Expression base = parseUnary();
  if (!peek().is("**"))
    return base;
  Level level(*this);
  Position at = base.at;
  Expression power = wrap(Expression::Calculate, at, std::move(base));
  power.links.push_back({take().start, Arithmetic::Power});
  power.operands.push_back(parsePower());
  return power;
}

bool Parser::isAtCast() {
  return peek().is("(") && peek(1).kind == Token::Name &&
         classify(peek(1).name) != Type::Class && peek(2).is(")");
}

Expression Parser::parseUnary() {
  Position at = peek().start;
  if (isAtCast()) {
    Level level(*this);
    Expression cast =
        wrap(Expression::Call, at,
             {Expression::Variable, at, {peek(1).name.text, reachGlobal}});
    next += 3;
    cast.operands.push_back(parseUnary());
    return cast;
  }
  if (!peek().is("-") && !peek().is("!"))
    return parsePostfix(parsePrimary());
  Level level(*this);
  Expression::Kind kind = take().is("-") ? Expression::Negate : Expression::Not;
  return wrap(kind, at, parseUnary());
}

void Parser::parseItems(Expression &parent, std::string_view closer) {
  if (accept(closer))
    return;
  do
    parent.operands.push_back(parseExpression());
  while (accept(","));
  expect(closer);
}

Expression Parser::parsePostfix(Expression base) {
  if (!peek().is("(") && !peek().is("[") && !peek().is("."))
    return base;
  Level level(*this);
  Position at = base.at;
  if (accept("(")) {
    base = wrap(Expression::Call, at, std::move(base));
    parseItems(base, ")");
  } else if (accept("[")) {
    base = wrap(Expression::Element, at, std::move(base));
    base.operands.push_back(parseExpression());
    expect("]");
  } else {
    take();
    if (peek().kind != Token::Name)
      reject("a name after '.'");
    base = wrap(Expression::Member, peek().start, std::move(base));
    base.name.text = take().name.text;
  }
  return parsePostfix(std::move(base));
}

Expression Parser::parsePrimary() {
  const Token &token = peek();
  Expression value{Expression::Array, token.start, token.name, 0,
                   token.numeral};
  if (token.is("(") || token.is("[")) {
    Level level(*this);
    if (take().is("[")) {
      parseItems(value, "]");
      return value;
    }
    value = parseExpression();
    expect(")");
    return value;
  }
  if (token.is("true") || token.is("false")) {
    value.kind = Expression::Boolean;
    value.integer = token.is("true");
  } else if (token.kind == Token::Instance) {
    value.kind = Expression::Instance;
    value.integer = std::stoll(token.name.text);
  } else if (token.kind <= Token::Name) {
    value.integer = token.numeral ? token.numeral->getInteger().value_or(0) : 0;
    value.kind = token.kind == Token::Number   ? Expression::Number
                 : token.kind == Token::String ? Expression::String
                                               : Expression::Variable;
  } else {
    reject(token.is(".") ? "a value (a number needs a 0 before its point)"
                         : "a value");
  }
  take();
  return value;
}

} // namespace bourse::syntax
