#include "LineParser.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace bourse::mlang {

static constexpr int64_t maxLoopLimit = 1000000;

static constexpr StringLiteral forms[] = {"price OPERATION",
                                          "buy OPERATION [UNITS]",
                                          "sell OPERATION [UNITS]",
                                          "count OPERATION",
                                          "wallet",
                                          "wait TICKS",
                                          "print MESSAGE",
                                          "end",
                                          "rent VARIABLE",
                                          "release VARIABLE",
                                          "goto BLOCK",
                                          "block NAME",
                                          "if VALUE < VALUE",
                                          "else",
                                          "getchar STRING POSITION",
                                          "readmem POSITION",
                                          "writemem POSITION NUMBER"};

/// How the operation `word` is written, or nothing if there is none.
static StringRef findForm(StringRef word) {
  for (StringRef form : forms)
    if (word.equals_insensitive(form.split(' ').first))
      return form;
  return "";
}

static std::optional<Expression::Kind> findQuery(StringRef word) {
  return StringSwitch<std::optional<Expression::Kind>>(word)
      .CaseLower("price", Expression::Price)
      .CaseLower("count", Expression::Count)
      .CaseLower("wallet", Expression::Wallet)
      .CaseLower("getchar", Expression::GetChar)
      .CaseLower("readmem", Expression::ReadMem)
      .Default(std::nullopt);
}

/// Letters of any alphabet, which leaves out signs and punctuation.
static bool isNameCharacter(char32_t c) {
  return base::isAlphanumeric(c) || c == '_' ||
         (c >= 0xC0 && c < 0x2000 && c != U'×' && c != U'÷') ||
         (c > 0x3040 && c < 0xD800);
}

static size_t measure(std::string_view text,
                      function_ref<bool(char32_t)> accepts) {
  std::string_view rest = text;
  for (std::string_view after = rest;
       !after.empty() && accepts(base::takeCodePoint(after));)
    rest = after;
  return text.size() - rest.size();
}

/// Reads a number as Python does: in base 2, 8, 10 or 16, with single `_`
/// between digits.
static std::optional<double> parseLiteral(StringRef text) {
  unsigned radix = StringSwitch<unsigned>(text.take_front(2))
                       .CaseLower("0x", 16)
                       .CaseLower("0o", 8)
                       .CaseLower("0b", 2)
                       .Default(10);
  text = text.drop_front(radix == 10 ? 0 : 2);
  auto isDigitAt = [&](size_t at) {
    return at < text.size() && hexDigitValue(text[at]) < radix;
  };
  std::string digits;
  for (size_t at = 0; at < text.size(); ++at)
    if (text[at] != '_')
      digits += text[at];
    else if (!isDigitAt(at + 1) || (at > 0 && !isDigitAt(at - 1)))
      return std::nullopt;
  if (radix == 10)
    return base::parseNumber(digits);
  APInt whole;
  if (StringRef(digits).getAsInteger(radix, whole))
    return std::nullopt;
  return base::parseNumber(toString(whole, 10, /*Signed=*/false));
}

static bool startsPositiveNumber(StringRef text) {
  return text.size() > 1 && text[0] == '+' &&
         (isDigit(text[1]) || text[1] == '.');
}

StringRef LineParser::takeName() {
  scanner.skipBlanks();
  return isDigit(scanner.peek())
             ? ""
             : scanner.take(measure(scanner.getRest(), isNameCharacter));
}

bool LineParser::isDone() {
  scanner.skipBlanks();
  return scanner.isAtEnd() ||
         measure(scanner.getRest().take_front(4), [](char32_t c) {
           return std::u32string_view(U"€$£¥₿").find(c) !=
                  std::u32string_view::npos;
         });
}

StringRef LineParser::peekRented() {
  StringRef word = takeName();
  if (word.equals_insensitive("else"))
    word = takeName();
  return word.equals_insensitive("rent") ? takeName() : "";
}

std::nullopt_t LineParser::reject(const Twine &wanted) {
  bool isComment = isDone() && !scanner.isAtEnd();
  if (!isComment && !isASCII(scanner.peek()) &&
      !measure(scanner.getRest(), isNameCharacter))
    scanner.rejectCharacter();
  else
    reporter.error(scanner.getOffset(),
                   "expected " + wanted +
                       (isComment      ? "; a comment needs a line of its own"
                        : form.empty() ? ""
                                       : "; the form is: " + form.str()));
  return std::nullopt;
}

bool LineParser::parseWord(StringRef &word) {
  scanner.skipBlanks();
  word = scanner.take(measure(scanner.getRest(), std::not_fn(base::isBlank)));
  if (word.empty())
    reject("a name");
  return !word.empty();
}

std::optional<Expression> LineParser::parsePrimary() {
  Expression value{Expression::Number, scanner.getOffset()};
  StringRef rest = scanner.getRest();
  if (scanner.consume("(")) {
    SaveAndRestore inside(isInArguments, false);
    std::optional<Expression> inner = parseChain();
    scanner.skipBlanks();
    return !inner || scanner.consume(")") ? std::move(inner) : reject("')'");
  }
  if (scanner.peek() == '"') {
    std::optional<std::string> text =
        scanner.takeString(/*maySpanLines=*/false);
    if (!text)
      return std::nullopt;
    value.kind = Expression::String;
    value.text = *text;
  } else if (isDigit(scanner.peek()) || scanner.peek() == '.') {
    StringRef digits = scanner.takeWhile(
        [](char c) { return isAlnum(c) || c == '.' || c == '_'; });
    if (digits.ends_with_insensitive("e") &&
        !digits.starts_with_insensitive("0x") &&
        (scanner.consume("-") || scanner.consume("+")))
      scanner.takeWhile([](char c) { return isDigit(c) || c == '_'; });
    digits = rest.drop_back(scanner.getRest().size());
    std::optional<double> number = parseLiteral(digits);
    if (!number) {
      reporter.error(value.offset, "'" + base::abbreviate(digits) +
                                       "' is not a number that Mlang can hold");
      return std::nullopt;
    }
    value.number = *number;
  } else if (StringRef name = takeName(); name.empty()) {
    return reject("a number, a string or a variable");
  } else if (isInCondition && (name == "inf" || name == "nan") &&
             !program.variables.contains(name)) {
    value.number = name == "inf" ? base::infinity : base::notANumber;
  } else if (findQuery(name) && !program.variables.contains(name)) {
    reporter.error(
        value.offset,
        "'" + name +
            "' is an operation; store its value first, as in: VAR0 <- " +
            findForm(name));
    return std::nullopt;
  } else {
    value.kind = Expression::Variable;
  }
  value.name = rest.drop_back(scanner.getRest().size());
  return value;
}

std::optional<Expression> LineParser::parseUnary() {
  scanner.skipBlanks();
  SaveAndRestore deeper(depth, depth + 1);
  if (depth > maxNesting + 1) {
    reporter.errorTooDeep(scanner.getOffset());
    return std::nullopt;
  }
  if (startsPositiveNumber(scanner.getRest()) ||
      (isInCondition && scanner.getRest().starts_with("+inf")))
    scanner.take(1);
  Expression result{Expression::Negate, scanner.getOffset()};
  if (!scanner.consume("-")) {
    std::optional<Expression> base = parsePrimary();
    Scanner ahead = scanner;
    ahead.skipBlanks();
    result = {Expression::Power, ahead.getOffset()};
    if (!base || !ahead.consume("**"))
      return base;
    scanner.take(ahead.getOffset() - scanner.getOffset());
    result.operands.push_back(std::move(*base));
  }
  std::optional<Expression> operand = parseUnary();
  if (!operand)
    return std::nullopt;
  result.operands.push_back(std::move(*operand));
  return result;
}

std::optional<Expression> LineParser::parseChain(StringRef operators) {
  scanner.skipBlanks();
  Expression chain{Expression::Chain, scanner.getOffset()};
  while (std::optional<Expression> operand = operators == "^" ? parseChain("+-")
                                             : operators == "+-"
                                                 ? parseChain("*/%")
                                                 : parseUnary()) {
    Scanner ahead = scanner;
    ahead.skipBlanks();
    size_t gap = ahead.getOffset() - scanner.getOffset();
    bool startsArgument = isInArguments && gap > 0 && ahead.peek() == '-' &&
                          !measure(ahead.getRest().drop_front(), base::isBlank);
    if (isInArguments && gap > 0 && startsPositiveNumber(ahead.getRest()))
      lastPlus = ahead.getOffset();
    startsArgument |= ahead.getOffset() == splittingPlus;
    bool goesOn =
        !ahead.isAtEnd() && operators.contains(ahead.peek()) && !startsArgument;
    if (!goesOn && chain.operands.empty())
      return operand;
    chain.operands.push_back(std::move(*operand));
    if (!goesOn)
      return chain;
    chain.operators.emplace_back(ahead.peek(), ahead.getOffset());
    scanner.take(gap + 1);
  }
  return std::nullopt;
}

bool LineParser::parseArguments(std::vector<Expression> &arguments,
                                size_t count) {
  while (count-- > 0) {
    LineParser again = *this;
    lastPlus.reset();
    std::optional<Expression> argument = parseChain();
    // A + starts an argument only if the line would otherwise lack one.
    if (argument && count > 0 && lastPlus &&
        (isDone() || scanner.peek() == '#')) {
      again.splittingPlus = lastPlus;
      arguments.push_back(again.parseChain().value_or(*argument));
      return again.parseArguments(arguments, count);
    }
    if (!argument)
      return false;
    arguments.push_back(std::move(*argument));
  }
  return true;
}

std::optional<Expression> LineParser::parseQuery(StringRef word,
                                                 Offset offset) {
  Expression query{findQuery(word).value_or(Expression::Wallet), offset};
  form = findForm(word);
  isInArguments = true;
  if (query.kind == Expression::Price || query.kind == Expression::Count
          ? parseWord(query.name)
          : parseArguments(query.operands, form.count(' ')))
    return query;
  return std::nullopt;
}

StringRef LineParser::peekAssignment() const {
  Scanner ahead = scanner;
  ahead.skipBlanks();
  for (StringRef op : {"=", "+=", "-=", "*=", "/=", "++", "--", "<-"})
    if (ahead.consume(op))
      return op;
  return "";
}

bool LineParser::parseAssignment(Instruction &instruction, StringRef op) {
  scanner.skipBlanks();
  Offset opOffset = scanner.getOffset();
  scanner.consume(op);
  scanner.skipBlanks();
  Offset start = scanner.getOffset();
  LineParser ahead = *this;
  StringRef word = ahead.takeName();
  ahead.scanner.skipBlanks();
  // A rented variable may be named like an operation, such as COUNT.
  bool isQuery = findQuery(word) &&
                 (op == "<-" || !program.variables.contains(word) ||
                  isAlnum(ahead.scanner.peek()) || ahead.scanner.peek() == '"');
  std::optional<Expression> value;
  if (op == "++" || op == "--")
    value = Expression{Expression::Number, opOffset, "1", "", 1};
  else if (isQuery)
    value = parseQuery(takeName(), start);
  else if (op == "<-")
    reject("price, count, wallet, getchar or readmem after '<-' ('=' assigns "
           "other values)");
  else
    value = parseChain();
  if (!value)
    return false;
  if (op == "=" || op == "<-") {
    instruction.operands.push_back(std::move(*value));
    return true;
  }
  Expression &chain = instruction.operands.emplace_back(
      Expression{Expression::Chain, opOffset});
  chain.operands.push_back(
      {Expression::Variable, instruction.offset, instruction.name});
  chain.operands.push_back(std::move(*value));
  chain.operators.emplace_back(op.front(), opOffset);
  return true;
}

bool LineParser::parseCondition(Instruction &instruction) {
  using enum Comparison;
  static constexpr std::pair<StringLiteral, Comparison> comparisons[] = {
      {"==", Equal},        {"!=", NotEqual}, {"<=", LessEqual},
      {">=", GreaterEqual}, {"<", Less},      {">", Greater}};
  isInArguments = false;
  SaveAndRestore condition(isInCondition, true);
  if (!parseArguments(instruction.operands, 1))
    return false;
  scanner.skipBlanks();
  for (auto [spelling, comparison] : comparisons)
    if (scanner.consume(spelling)) {
      instruction.comparison = comparison;
      return parseArguments(instruction.operands, 1);
    }
  reject("one of == != < <= > >=");
  return false;
}

bool LineParser::parseDirective(Instruction &instruction) {
  StringRef word = takeName();
  bool isLevel = word.equals_insensitive("loglevel");
  if (!isLevel && !word.equals_insensitive("looplimit")) {
    reporter.error(instruction.offset,
                   "the directives are #loglevel and #looplimit; a comment "
                   "starts with one of € $ £ ¥ ₿");
    return false;
  }
  instruction.kind = isLevel ? Instruction::LogLevel : Instruction::LoopLimit;
  scanner.skipBlanks();
  Offset start = scanner.getOffset();
  StringRef digits =
      scanner.takeWhile([](char c) { return isDigit(c) || c == '_'; });
  if (std::optional<double> setting = parseLiteral(digits);
      setting && *setting <= (isLevel ? 2 : maxLoopLimit)) {
    instruction.setting = static_cast<int64_t>(*setting);
    return true;
  }
  reporter.error(
      start,
      isLevel ? "the log level is 0, 1 or 2"
              : "the loop limit is a whole number of at most 1000000; the run "
                "option --no-loop-limit lifts it");
  return false;
}

bool LineParser::parseOperation(Instruction &instruction, StringRef word) {
  using enum Instruction::Kind;
  form = findForm(word);
  isInArguments = true;
  instruction.kind = StringSwitch<Instruction::Kind>(word)
                         .CaseLower("buy", Buy)
                         .CaseLower("sell", Sell)
                         .CaseLower("wait", Wait)
                         .CaseLower("print", Print)
                         .CaseLower("end", End)
                         .CaseLower("rent", Rent)
                         .CaseLower("release", Release)
                         .CaseLower("goto", Goto)
                         .CaseLower("writemem", WriteMem)
                         .CaseLower("if", If)
                         .CaseLower("else", Else)
                         .CaseLower("block", Block)
                         .Default(Evaluate);
  switch (instruction.kind) {
  case Buy:
  case Sell:
    return parseWord(instruction.name) &&
           (isDone() || parseArguments(instruction.operands, 1));
  case Goto:
  case Block:
    return parseWord(instruction.name);
  case Rent:
  case Release:
    if ((instruction.name = takeName()).empty())
      reject("a name of letters, digits and _");
    return !instruction.name.empty();
  case Print:
    instruction.name = base::trim(scanner.take(StringRef::npos));
    return true;
  case If:
    return parseCondition(instruction);
  case Evaluate:
    if (std::optional<Expression> query = parseQuery(word, instruction.offset))
      instruction.operands.push_back(std::move(*query));
    return !instruction.operands.empty();
  default:
    return parseArguments(instruction.operands, form.count(' '));
  }
}

std::optional<Instruction> LineParser::parseInstruction() {
  scanner.skipBlanks();
  Instruction instruction{Instruction::Assign, scanner.getOffset(),
                          base::trim(scanner.getRest())};
  form = "";
  isInArguments = false;
  bool parsed = false, isStep = false;
  if (scanner.consume("#")) {
    parsed = parseDirective(instruction);
  } else if (StringRef word = takeName(); word.empty()) {
    reject("an instruction; a comment starts with one of € $ £ ¥ ₿");
  } else if (StringRef op = peekAssignment();
             !op.empty() &&
             (findForm(word).empty() || program.variables.contains(word))) {
    instruction.name = word;
    isStep = op == "++" || op == "--";
    parsed = parseAssignment(instruction, op);
  } else if (!findForm(word).empty()) {
    parsed = parseOperation(instruction, word);
  } else if (program.variables.contains(word)) {
    reject("one of = += -= *= /= ++ -- <- after the variable");
  } else {
    std::vector<std::string_view> names;
    for (StringRef each : forms)
      names.push_back(each.split(' ').first);
    reporter.errorInWord(instruction.offset,
                         "there is no instruction '" + base::abbreviate(word) +
                             "'",
                         instruction.offset, word, names);
  }
  if (!parsed)
    return std::nullopt;
  scanner.skipBlanks();
  Instruction::Kind kind = instruction.kind;
  bool takesAnyComment =
      isStep || kind == Instruction::End || kind > Instruction::Else;
  StringRef rest = scanner.getRest();
  // A directive may be what an `else` governs.
  StringRef afterSign = rest.substr(1).ltrim();
  bool isDirective = kind == Instruction::Else &&
                     (afterSign.starts_with_insensitive("loglevel") ||
                      afterSign.starts_with_insensitive("looplimit"));
  if ((takesAnyComment && isDone()) ||
      (rest.starts_with('#') && !isDirective &&
       (takesAnyComment || kind == Instruction::Assign ||
        kind == Instruction::Else)))
    scanner.take(StringRef::npos);
  if (kind != Instruction::Else && !scanner.isAtEnd())
    return reject("the end of the line");
  return instruction;
}

} // namespace bourse::mlang
