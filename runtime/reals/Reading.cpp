// Reads numbers, from the grid or from a string.

#include "runtime/reals/Number.h"

#include "runtime/support/Error.h"
#include "runtime/support/Nesting.h"

namespace bourse::rt {

int toBase(const Real &value) {
  const int64_t *base = value.getMachineInteger();
  if (!base || *base < 2 || *base > 36)
    fail({}, "a base must be a whole number from 2 to 36, not ",
         abbreviate(Number(value).format()));
  return static_cast<int>(*base);
}

static bool isDigitOf(char32_t c, int base) {
  if (isDigit(c))
    return static_cast<int>(c - '0') < base;
  return isLetter(c) && static_cast<int>((c | 32) - 'a') + 10 < base;
}

namespace {
class NumberReader {
public:
  explicit NumberReader(NumberInput &input) : input(input) {}

  Number read(int depth = 0) {
    Notation notation = readPrefix(depth);
    return {readDigits(notation.base), notation};
  }

  Real readDigits(int base);

private:
  Notation readPrefix(int depth);
  std::string takeRun(int base);
  void take() {
    spelling += static_cast<char>(input.peek(0));
    input.take();
  }

  NumberInput &input;
  std::string spelling;
};

class TextInput final : public NumberInput {
public:
  explicit TextInput(std::string_view text) {
    while (!text.empty())
      if (char32_t c = takeCodePoint(text); !isBlank(c) && c != '\n')
        rest += c;
    std::ranges::reverse(rest);
  }

  char32_t peek(size_t ahead) override {
    return ahead < rest.size() ? rest[rest.size() - 1 - ahead] : 0;
  }
  void take() override { rest.pop_back(); }

  bool accept(std::u32string_view word) {
    for (size_t i = 0; i < word.size(); ++i)
      if (peek(i) != word[i])
        return false;
    rest.resize(rest.size() - word.size());
    return true;
  }
  bool isAtEnd() const { return rest.empty(); }

private:
  /// Reversed.
  std::u32string rest;
};
} // namespace

Notation NumberReader::readPrefix(int depth) {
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
    base = toBase(read(depth + 1).value);
    if (input.peek(0) != ')')
      fail({}, "expected ')' after the base");
    take();
  }
  return {base, spelling.substr(start)};
}

std::string NumberReader::takeRun(int base) {
  size_t start = spelling.size();
  input.startDigits();
  while (isDigitOf(input.peek(0), base))
    take();
  if (isDigit(input.peek(0)))
    fail({}, "'", static_cast<char>(input.peek(0)), "' is not a digit in base ",
         base);
  return spelling.substr(start);
}

Real NumberReader::readDigits(int base) {
  std::string whole = takeRun(base);
  if (whole.empty())
    fail({}, input.peek(0) == '.'
                 ? "a number cannot start with '.'; put a 0 before it"
                 : concat("expected a digit in base ", base));
  if (input.countRepeating(/*isFraction=*/false) > 0)
    return whole.find_first_not_of('0') == whole.npos ? Real::Special::NaN
                                                      : Real::Special::Infinity;
  if (input.peek(0) != '.' || !isDigitOf(input.peek(1), base))
    return Real(mpq_class(mpz_class(whole, base)));
  take();
  std::string fraction = takeRun(base);
  size_t period = input.countRepeating(/*isFraction=*/true);
  // Shifting by one period and subtracting cancels the endless tail.
  mpq_class value(mpz_class(whole + fraction, base),
                  getPower(base, fraction.size()));
  if (size_t lead = fraction.size() - period; period > 0) {
    value.get_num() -= mpz_class(whole + fraction.substr(0, lead), base);
    value.get_den() -= getPower(base, lead);
  }
  value.canonicalize();
  return Real(value);
}

Number readNumber(NumberInput &input) { return NumberReader(input).read(); }

Number parseExact(std::string_view text, std::optional<int> base) {
  TextInput input(text);
  NumberReader reader(input);
  auto readOne = [&] {
    return base ? Number(reader.readDigits(*base)) : reader.read();
  };
  std::optional<Number> result;
  attempt([&] {
    bool isNegative = input.accept(U"-");
    bool isInfinite =
        !base && (input.accept(U"Infinity") || input.accept(U"$Infinity"));
    Number number = isInfinite ? Number(Real::Special::Infinity) : readOne();
    Real value =
        input.accept(U"/") ? number.value / readOne().value : number.value;
    if (input.isAtEnd())
      result.emplace(isNegative ? -value : value, number.notation);
  });
  return result.value_or(Number(Real::Special::NaN));
}

} // namespace bourse::rt
