// The parser's half for expressions.

#include "Parser.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace bourse::stl {

/// The first operator of each level of precedence, loosest first.
static constexpr Operator levels[] = {Operator::Or, Operator::And,
                                      Operator::Equal, Operator::Add,
                                      Operator::Multiply};
static constexpr unsigned additiveLevel = 3;

std::optional<Operator> Parser::findOperator(unsigned level) const {
  if (stocksAhead ||
      (token.kind != Token::Punctuation && token.kind != Token::Word))
    return std::nullopt;
  int end = level + 1 < std::size(levels)
                ? static_cast<int>(levels[level + 1])
                : static_cast<int>(Operator::Divide) + 1;
  for (int index = static_cast<int>(levels[level]); index < end; ++index)
    if (token.spelling.equals_insensitive(
            getSpelling(static_cast<Operator>(index))))
      return static_cast<Operator>(index);
  return std::nullopt;
}

std::optional<Expression> Parser::parseExpression() {
  SaveAndRestore inside(context, Context::Value);
  std::optional<Expression> value = parseChain(0);
  if (!value || !is("="))
    return value;
  Expression assignment{Expression::Assignment, value->offset};
  while (is("=")) {
    if (value->kind == Expression::Index) {
      tables.insert(value->operands.front().name);
    } else if (value->kind != Expression::Name) {
      reporter.error(token.offset, "only a variable can stand before '='; to "
                                   "compare two values, write '=='");
      return std::nullopt;
    }
    assignment.operands.push_back(std::move(*value));
    advance();
    if (!(value = parseChain(0)))
      return std::nullopt;
  }
  assignment.operands.push_back(std::move(*value));
  return assignment;
}

std::optional<Expression> Parser::parseChain(unsigned level) {
  if (level == std::size(levels))
    return parseUnary();
  std::optional<Expression> operand = parseChain(level + 1);
  if (!operand || !findOperator(level))
    return operand;
  Expression chain{Expression::Chain, operand->offset};
  while (operand) {
    chain.operands.push_back(std::move(*operand));
    std::optional<Operator> op = findOperator(level);
    if (!op)
      return chain;
    chain.links.push_back({*op, token.offset});
    advance();
    operand = parseChain(level + 1);
  }
  return std::nullopt;
}

std::optional<Expression> Parser::parseUnary() {
  if (is("wma") || is("delta"))
    return nested([&] { return parseKeyword(); });
  if (!is("-") && !is("NOT") && !is("not"))
    return parsePrimary();
  return nested([&]() -> std::optional<Expression> {
    Expression unary{is("-") ? Expression::Negate : Expression::Not,
                     token.offset};
    advance();
    std::optional<Expression> operand = parseUnary();
    if (!operand)
      return std::nullopt;
    unary.operands.push_back(std::move(*operand));
    return unary;
  });
}

std::optional<Expression> Parser::parseKeyword() {
  Expression keyword{Expression::Keyword, token.offset, token.spelling};
  advance();
  bool takesNumber = keyword.name != "wma";
  if (takesNumber) {
    SaveAndRestore inside(context, keyword.name == "delta" ? Context::Distance
                                                           : Context::Quantity);
    std::optional<Expression> number = parseChain(additiveLevel);
    if (!number)
      return std::nullopt;
    keyword.operands.push_back(std::move(*number));
  }
  if (!stocksAhead && token.kind == Token::Punctuation && !is("(") && !is("["))
    return reject("a stock or a list of stocks, as in " + keyword.name +
                  (takesNumber ? " 10" : "") + " \"AAPL\"");
  std::optional<Expression> stocks =
      stocksAhead ? std::exchange(stocksAhead, {}) : parseUnary();
  if (!stocks)
    return std::nullopt;
  keyword.operands.push_back(std::move(*stocks));
  return keyword;
}

bool Parser::parseItems(Expression &parent, StringRef closer) {
  return nested([&] {
    advance();
    while (!accept(closer)) {
      if (!parent.operands.empty() && !expect(",", "or '" + closer + "'"))
        return false;
      std::optional<Expression> item = parseExpression();
      if (!item)
        return false;
      parent.operands.push_back(std::move(*item));
    }
    return true;
  });
}

std::optional<Expression> Parser::parseWord() {
  StringRef word = token.spelling;
  if (isKeyword(word))
    return reject("a value");
  Expression call{Expression::Call, token.offset, word};
  advance();
  if (isKeyword(word.lower())) {
    reporter.error(call.offset,
                   "keywords are in lower case: write '" + word.lower() + "'",
                   reporter.replace(call.offset, word, word.lower()));
    if (!is("("))
      return std::nullopt;
  }
  if (is("(")) {
    if (!parseItems(call, ")"))
      return std::nullopt;
    return call;
  }
  // The checker knows which variables exist, and so what was meant.
  if ((token.kind == Token::Punctuation && !is("[")) || word == "break" ||
      word == "continue")
    return Expression{Expression::Name, call.offset, word};
  reporter.errorInWord(call.offset,
                       "STL has no word '" + base::abbreviate(word) + "'",
                       call.offset, word,
                       {"buy", "sell", "print", "foreach", "return", "delta",
                        "wma", "else", "break", "continue"});
  return std::nullopt;
}

std::optional<Expression> Parser::parseIndex(Expression name) {
  bool isList = name.name.starts_with("@");
  if (isList ? isOnNewLine()
             : context == Context::Distance && !tables.contains(name.name))
    return name;
  Expression items{Expression::List, token.offset};
  if (!parseItems(items, "]"))
    return std::nullopt;
  bool endsOrder = is(";") || is("}") || token.kind == Token::End;
  if (!isList && context == Context::Quantity &&
      (endsOrder || items.operands.size() != 1)) {
    stocksAhead = std::move(items);
    return name;
  }
  if (items.operands.size() != 1) {
    reporter.error(items.offset, "one value goes between these [ ], as in " +
                                     name.name + (isList ? "[0]" : "[%stock]"));
    return std::nullopt;
  }
  Expression index{Expression::Index, name.offset};
  index.operands.push_back(std::move(name));
  index.operands.push_back(std::move(items.operands.front()));
  return index;
}

std::optional<Expression> Parser::parsePrimary() {
  Expression value{Expression::Name, token.offset, token.spelling};
  if (token.kind == Token::Word)
    return parseWord();
  if (is("("))
    return nested([&]() -> std::optional<Expression> {
      advance();
      std::optional<Expression> inner = parseExpression();
      if (inner && is(",")) {
        reporter.error(token.offset,
                       "only a function takes several values in ( ); keywords "
                       "have none, as in print $a, $b; or buy 10 \"AAPL\";");
        return std::nullopt;
      }
      if (!inner || !expect(")", "to close the '('"))
        return std::nullopt;
      inner->isInBrackets = true;
      return inner;
    });
  if (is("[")) {
    Expression list{Expression::List, token.offset};
    if (!parseItems(list, "]"))
      return std::nullopt;
    return list;
  }
  if (token.kind == Token::Number) {
    value.kind = Expression::Number;
    std::optional<double> number = base::parseNumber(token.spelling);
    if (!number)
      reporter.error(token.offset, "this number is too large");
    value.number = number.value_or(0);
  } else if (token.kind == Token::String) {
    value.kind = Expression::String;
    value.text = token.text;
  } else if (token.kind != Token::Variable) {
    return reject("a value");
  }
  advance();
  if (value.kind == Expression::Name && !value.name.starts_with("%") && is("["))
    return parseIndex(std::move(value));
  return value;
}

} // namespace bourse::stl
