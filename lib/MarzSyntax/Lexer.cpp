#include "bourse/MarzSyntax/Lexer.h"

#include "bourse/Base/Error.h"

#include <deque>

namespace bourse::syntax {

static bool startsName(char32_t c) {
  return isLetter(c) || (c >= 0xC0 && c < 0x2000 && c != U'×' && c != U'÷');
}

static bool isKeyword(std::string_view word) {
  return word == "if" || word == "else" || word == "while" ||
         word == "return" || word == "class" || word == "true" ||
         word == "false";
}

bool isPlainName(std::string_view text) {
  if (text.empty() || isDigit(text.front()) || isKeyword(text))
    return false;
  while (!text.empty())
    if (char32_t c = takeCodePoint(text); !startsName(c) && !isDigit(c))
      return false;
  return true;
}

/// Feeds the number reader from the path, and notices digits that never end.
class Lexer::PathInput final : public NumeralInput {
public:
  PathInput(Lexer &lexer, const Cursor &before) : lexer(lexer) {
    pending.push_back(lexer.cursor);
    pending.back().passedEdge = false;
    lexer.cursor = before;
  }

  char32_t peek(size_t distance) override {
    for (size_t i = 0; i <= distance; ++i) {
      if (i == pending.size()) {
        pending.push_back((i ? pending.back() : lexer.cursor).nextVisible());
        lexer.reach = std::max(lexer.reach, pending.back().moves);
      }
      if (isEndless || pending[i].passedEdge ||
          pending[i].cell == Cursor::deadEnd)
        return 0;
    }
    return pending[distance].cell;
  }

  void take() override {
    lexer.cursor = pending.front();
    pending.pop_front();
    sinceArrow = lexer.cursor.passedArrow ? 1 : sinceArrow + (sinceArrow > 0);
    isEndless = inDigits && digits.hasRepeated(lexer.cursor.at);
  }

  void startDigits() override {
    digits = {};
    sinceArrow = 0;
    inDigits = true;
  }

  size_t countRepeating(bool isFraction) override {
    inDigits = false;
    if (isEndless) {
      // Nothing can follow, so the statement ends as it would at a dead end.
      lexer.cursor.cell = Cursor::deadEnd;
      return digits.getPeriod();
    }
    return isFraction && pending.front().cell == Cursor::deadEnd ? sinceArrow
                                                                 : 0;
  }

private:
  Lexer &lexer;
  std::deque<Cursor> pending;
  CycleGuard digits;
  size_t sinceArrow = 0;
  bool inDigits = false, isEndless = false;
};

char32_t Lexer::peek() {
  ahead = cursor.next();
  reach = std::max(reach, ahead.moves);
  return ahead.passedEdge || ahead.cell == Cursor::deadEnd ? 0 : ahead.cell;
}

bool Lexer::accept(char32_t c) {
  if (peek() != c)
    return false;
  take();
  return true;
}

char32_t Lexer::lexEscape() {
  for (auto [letter, meaning] :
       {std::pair('"', '"'), {'\\', '\\'}, {'n', '\n'}, {'t', '\t'}})
    if (accept(letter))
      return meaning;
  if (accept('u') && accept('{')) {
    char32_t code = 0;
    int count = 0;
    for (char32_t c; count < 6 && (isDigit(c = peek()) ||
                                   ((c | 32) >= 'a' && (c | 32) <= 'f'));
         ++count) {
      code = code * 16 + (isDigit(c) ? c - '0' : (c | 32) - 'a' + 10);
      take();
    }
    if (count > 0 && accept('}') && code <= 0x10FFFF &&
        (code < 0xD800 || code >= 0xE000))
      return code;
  }
  fail(
      {},
      R"(this string has a bad escape; the escapes are \" \\ \n \t and \u{2192})");
}

std::string Lexer::lexString() {
  std::string text;
  for (CycleGuard guard; !accept('"');) {
    if (ahead.passedEdge)
      fail({}, text.find("”") != text.npos
                   ? "this string ends in a typographic quote (”); use the "
                     "plain \" instead"
                   : "this string reaches the edge of the grid before its "
                     "closing quote");
    take();
    if (cursor.cell == Cursor::deadEnd || guard.hasRepeated(cursor.at))
      fail({}, "this string never reaches a closing quote");
    appendCodePoint(text, cursor.cell == '\\' ? lexEscape() : cursor.cell);
    cursor.run([&](char32_t c) {
      bool isPlain = c < 0x80 && c != '"' && c != '\\';
      if (isPlain)
        text += static_cast<char>(c);
      return isPlain;
    });
  }
  return text;
}

void Lexer::lexName(Token &token) {
  Name &name = token.name;
  token.kind = Token::Name;
  CycleGuard guard;
  auto takeWhile = [&](auto accepts, auto add) {
    while (accepts(peek())) {
      take();
      if (guard.hasRepeated(cursor.at))
        fail({}, "this name never ends");
      add(cursor.cell);
    }
  };
  if (char32_t prefix = cursor.cell; startsName(prefix)) {
    appendCodePoint(name.text, prefix);
  } else {
    name.reach = prefix == '$' ? reachGlobal : prefix == '_';
    takeWhile([&](char32_t c) { return prefix == '_' && c == '_'; },
              [&](char32_t) { ++name.reach; });
    if (accept('"')) {
      name.text = lexString();
      return;
    }
    if (!startsName(peek()))
      fail({}, "expected a name after '", static_cast<char>(prefix), "'");
  }
  takeWhile([](char32_t c) { return startsName(c) || isDigit(c); },
            [&](char32_t c) { appendCodePoint(name.text, c); });
  if (name.reach == reachOutward && isKeyword(name.text))
    token.kind = Token::Keyword;
}

void Lexer::lexNumber(Token &token, const Cursor &before) {
  PathInput input(*this, before);
  token.numeral = std::make_shared<const Numeral>(readNumeral(input));
  token.kind = Token::Number;
}

void Lexer::lexPunctuation(Token &token) {
  char32_t c = cursor.cell;
  auto isOneOf = [c](std::u32string_view set) {
    return set.find(c) != set.npos;
  };
  token.kind = Token::Punctuation;
  token.name.text = static_cast<char>(c);
  if ((isOneOf(U"=!<>+-*/") && accept('=')) || (isOneOf(U"*&|") && accept(c)))
    token.name.text += static_cast<char>(cursor.cell);
  else if (isTypographicQuote(c))
    fail({}, describeCharacter(c),
         " is a typographic quote, which word processors put in; "
         "use the plain \" instead");
  else if (isOneOf(U"⬅⬆➡⬇⇐⇑⇒⇓"))
    fail({}, describeCharacter(c), " does not steer; the arrows are ← ↑ → ↓");
  else if (!isOneOf(U"=!<>+-*/%(){}[];,.:"))
    fail({}, "the character ", describeCharacter(c), " cannot be used here");
}

Token Lexer::next() {
  Cursor before = cursor;
  cursor = cursor.nextVisible();
  Token token{Token::DeadEnd, cursor.at, cursor.at, cursor.moves};
  char32_t first = cursor.cell;
  try {
    if (first == Cursor::deadEnd) {
      token.start = before.at;
    } else if (tokens.hasRepeated(cursor.at)) {
      token.kind = Token::Repeat;
    } else if (isDigit(first)) {
      lexNumber(token, before);
    } else if (first == '"') {
      token.name.text = lexString();
      token.kind = Token::String;
    } else if (first == '@' && isDigit(peek())) {
      for (token.kind = Token::Instance;
           isDigit(peek()) && token.name.text.size() < 18; take())
        token.name.text += static_cast<char>(ahead.cell);
    } else if (startsName(first) || first == '$' || first == '#' ||
               first == '_') {
      lexName(token);
    } else {
      lexPunctuation(token);
    }
  } catch (const Error &error) {
    token.kind = Token::Invalid;
    token.name.text = error.message;
  }
  token.end = cursor.at;
  token.endMoves = cursor.moves;
  reach = std::max(reach, cursor.moves);
  return token;
}

} // namespace bourse::syntax
