// Statements, declarations and types.

#include "bourse/MarzSyntax/Parser.h"

#include "bourse/Base/Text.h"

namespace bourse::syntax {

Type::Kind classify(const Name &name) {
  static constexpr std::string_view names[] = {"Number", "String", "Boolean",
                                               "Void"};
  if (name.reach >= 0)
    return Type::Class;
  return static_cast<Type::Kind>(std::ranges::find(names, name.text) - names);
}

Parser::Level::Level(Parser &parser) : parser(parser) {
  if (parser.depth == maxNesting)
    throw Fault{parser.peek().start, std::string(tooDeep)};
  ++parser.depth;
}

const Token &Parser::peek(size_t ahead) {
  while (tokens.size() <= next + ahead)
    tokens.push_back(lexer.next());
  return tokens[next + ahead];
}

const Token &Parser::take() {
  peek();
  return tokens[next++];
}

bool Parser::accept(std::string_view spelling) {
  bool matches = peek().is(spelling);
  next += matches;
  return matches;
}

void Parser::expect(std::string_view spelling) {
  if (!accept(spelling))
    reject(concat("'", spelling, "'"));
}

void Parser::reject(std::string_view wanted) {
  const Token &token = peek();
  if (token.kind == Token::Invalid)
    throw Fault{token.start, token.name.text};
  if (token.kind == Token::Repeat)
    throw Fault{
        statement.start,
        "this statement never ends: the path comes round before any ';'"};
  std::string found = token.kind == Token::DeadEnd  ? "a dead end"
                      : token.kind == Token::Number ? "a number"
                      : token.kind == Token::String ? "a string"
                      : token.kind == Token::Name
                          ? concat("'", abbreviate(token.name.spell()), "'")
                          : concat("'", token.name.text, "'");
  throw Fault{token.start, concat("expected ", wanted, ", but found ", found)};
}

bool Parser::parseSuffix(Type &type) {
  if (accept(":"))
    return type.isReference = true;
  bool isArray = peek().is("[") && peek(1).is("]");
  if (!isArray && !(peek().is("(") && peek(1).is(")")))
    return false;
  next += 2;
  int layers = 0;
  for (const Type *inner = &type; !inner->parts.empty();
       inner = &inner->parts.front())
    if (++layers == maxNesting)
      throw Fault{statement.start, std::string(tooDeep)};
  Type wrapped{
      isArray ? Type::Array : Type::Function, "", {}, type.isReference};
  wrapped.parts.push_back(std::move(type));
  type = std::move(wrapped);
  return true;
}

std::optional<Type> Parser::parseType() {
  Type type{Type::Compound};
  if (accept("(")) {
    Level level(*this);
    do {
      std::optional<Type> part = parseType();
      if (!part)
        return std::nullopt;
      type.parts.push_back(std::move(*part));
    } while (accept(","));
    if (!accept(")"))
      return std::nullopt;
  } else {
    // A class of another scope is known by its last name.
    do {
      if (peek().kind != Token::Name)
        return std::nullopt;
      type = {classify(peek().name), peek().name.text};
      take();
    } while (accept("."));
  }
  while (parseSuffix(type))
    ;
  return type;
}

/// Reads a type and a name, or gives nothing if they do not stand here.
std::optional<Binder> Parser::parseBinder() {
  std::optional<Type> type = parseType();
  if (!type || peek().kind != Token::Name ||
      (peek().name.reach != reachOutward && peek().name.reach != 0))
    return std::nullopt;
  Binder binder{std::move(*type), take().name.text};
  while (parseSuffix(binder.type))
    ;
  return binder;
}

bool Parser::parseDeclaration() {
  bool mayBeCast = isAtCast();
  std::optional<Binder> binder = parseBinder();
  if (!binder || (mayBeCast && !peek().is("=") && !peek().is("{")))
    return false;
  statement.declared = std::move(*binder);
  Type &type = statement.declared.type;
  if (accept("=")) {
    statement.kind = Statement::Declare;
    statement.valueStart = statement.value.at = peek().start;
    statement.headLength = peek().startMoves - 1;
    if (!peek().is(";"))
      statement.value = parseExpression();
    if (type.isReference && !statement.value.isPlace())
      throw Fault{statement.valueStart, "a reference must name a variable"};
    parseEnd();
    return true;
  }
  statement.kind = Statement::Function;
  if (accept("(")) {
    do {
      std::optional<Binder> parameter = parseBinder();
      if (!parameter)
        reject("a parameter with its type, such as $Number n");
      statement.parameters.push_back(std::move(*parameter));
    } while (accept(","));
    expect(")");
  } else if (type.kind == Type::Function) {
    type = Type(type.parts.front());
  } else {
    reject(peek().kind == Token::Name && peek().name.reach > 0
               ? "'=' (names have only letters and digits; _ is a scope prefix)"
               : "'=' and a first value");
  }
  expect("{");
  return true;
}

void Parser::parseEnd() {
  statement.meetsDeadEnd = peek().kind == Token::DeadEnd;
  if (!statement.meetsDeadEnd)
    expect(";");
}

void Parser::parseHeader(Statement::Kind kind) {
  statement.kind = kind;
  if (kind == Statement::Class) {
    if (peek().kind != Token::Name)
      reject("the name of the class");
    statement.declared.name = take().name.text;
  } else if (kind != Statement::Else) {
    expect("(");
    statement.value = parseExpression();
    expect(")");
  }
  expect("{");
}

void Parser::parseStatement() {
  if (accept("}")) {
    statement.kind = Statement::Close;
    return;
  }
  if (accept("if"))
    return parseHeader(Statement::If);
  if (accept("else"))
    return parseHeader(accept("if") ? Statement::ElseIf : Statement::Else);
  if (accept("while"))
    return parseHeader(Statement::While);
  if (accept("class"))
    return parseHeader(Statement::Class);
  if (accept("return")) {
    statement.kind = Statement::Return;
    if (!peek().is(";") && peek().kind != Token::DeadEnd)
      statement.value = parseExpression();
    return parseEnd();
  }
  if (parseDeclaration())
    return;
  next = 0;
  statement.kind = Statement::Evaluate;
  statement.value = parseExpression();
  static constexpr std::string_view signs[] = {"+=", "-=", "*=", "/=", "="};
  for (size_t i = 0;
       i < std::size(signs) && statement.kind != Statement::Assign; ++i) {
    Position at = peek().start;
    if (!accept(signs[i]))
      continue;
    if (!statement.value.isPlace())
      throw Fault{at,
                  "only a variable, a member or an element can be assigned"};
    statement.kind = Statement::Assign;
    statement.target = std::exchange(statement.value, {Expression::Void, at});
    if (signs[i] != "=")
      statement.update = {at, static_cast<Arithmetic>(i)};
    if (statement.update || !peek().is(";"))
      statement.value = parseExpression();
  }
  parseEnd();
}

Statement Parser::parse() {
  try {
    parseStatement();
    statement.end = tokens[next - 1].end;
    statement.length =
        statement.meetsDeadEnd ? lexer.getReach() : tokens[next - 1].endMoves;
    return std::move(statement);
  } catch (Fault &fault) {
    Statement invalid{Statement::Invalid, statement.start, fault.at,
                      lexer.getReach()};
    invalid.message = std::move(fault.message);
    if (!tokens.empty() && tokens.front().kind == Token::Name &&
        tokens.front().name.reach == reachOutward &&
        tokens.front().name.text.size() > 1 &&
        invalid.message.starts_with("expected")) {
      invalid.misspelt = tokens.front().name.text;
      const std::vector<std::string_view> keywords = {"if", "else", "while",
                                                      "class", "return"};
      invalid.keyword = findNearest(invalid.misspelt, keywords).value_or("");
      invalid.message += suggest(invalid.misspelt, keywords);
    }
    return invalid;
  }
}

} // namespace bourse::syntax
