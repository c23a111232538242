#include "bourse/MarzSyntax/Numeral.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Nesting.h"

#include <charconv>

namespace bourse::syntax {

using namespace base;

Notation Notation::withBase(int base) {
  return {base, concat("0(", base, ')')};
}

std::optional<int64_t> Numeral::getInteger() const {
  int64_t integer = 0;
  if (fraction.empty() ? period > 0
                       : fraction.find_first_not_of('0') != fraction.npos)
    return std::nullopt;
  if (std::from_chars(whole.data(), whole.data() + whole.size(), integer,
                      notation.base)
          .ec != std::errc())
    return std::nullopt;
  return integer;
}

void rejectBase(std::string_view text) {
  fail({}, "a base must be a whole number from 2 to 36, not ",
       abbreviate(text));
}

static bool isDigitOf(char32_t c, int base) {
  if (isDigit(c))
    return static_cast<int>(c - '0') < base;
  return isLetter(c) && static_cast<int>((c | 32) - 'a') + 10 < base;
}

namespace {
class NumeralReader {
public:
  explicit NumeralReader(NumeralInput &input) : input(input) {}

  Notation readPrefix(int depth);
  Numeral readDigits(Notation notation);

private:
  int readBase(int depth);
  std::string takeRun(int base);
  void take() {
    spelling += static_cast<char>(input.peek(0));
    input.take();
  }

  NumeralInput &input;
  std::string spelling;
};
} // namespace

int NumeralReader::readBase(int depth) {
  size_t start = spelling.size();
  std::optional<int64_t> base = readDigits(readPrefix(depth)).getInteger();
  if (!base || *base < 2 || *base > 36)
    rejectBase(spelling.substr(start));
  return static_cast<int>(*base);
}

Notation NumeralReader::readPrefix(int depth) {
  char32_t mark = input.peek(0) == '0' ? input.peek(1) : 0;
  char32_t letter = isLetter(mark) ? mark | 32 : 0;
  int base = letter == 'x' ? 16 : letter == 'c' ? 8 : letter == 'b' ? 2 : 0;
  if (!base && mark != '(')
    return {};
  size_t start = spelling.size();
  take();
  take();
  if (mark == '(') {
    if (depth == maxNesting)
      fail({}, tooDeep);
    base = readBase(depth + 1);
    if (input.peek(0) != ')')
      fail({}, "expected ')' after the base");
    take();
  }
  return {base, spelling.substr(start)};
}

std::string NumeralReader::takeRun(int base) {
  size_t start = spelling.size();
  input.startDigits();
  while (isDigitOf(input.peek(0), base))
    take();
  if (isDigit(input.peek(0)))
    fail({}, "'", static_cast<char>(input.peek(0)), "' is not a digit in base ",
         base);
  return spelling.substr(start);
}

Numeral NumeralReader::readDigits(Notation notation) {
  int base = notation.base;
  Numeral numeral{std::move(notation), takeRun(base)};
  if (numeral.whole.empty())
    fail({}, input.peek(0) == '.'
                 ? "a number cannot start with '.'; put a 0 before it"
                 : concat("expected a digit in base ", base));
  numeral.period = input.countRepeating(/*isFraction=*/false);
  if (numeral.period > 0 || input.peek(0) != '.' ||
      !isDigitOf(input.peek(1), base))
    return numeral;
  take();
  numeral.fraction = takeRun(base);
  numeral.period = input.countRepeating(/*isFraction=*/true);
  return numeral;
}

Numeral readNumeral(NumeralInput &input, std::optional<int> base) {
  NumeralReader reader(input);
  return reader.readDigits(base ? Notation{*base} : reader.readPrefix(0));
}

} // namespace bourse::syntax
