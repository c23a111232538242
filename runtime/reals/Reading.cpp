// Gives numerals and strings their values.

#include "runtime/reals/Number.h"

#include "bourse/Base/Error.h"

namespace bourse::rt {

int toBase(const Real &value) {
  const int64_t *base = value.getMachineInteger();
  if (!base || *base < 2 || *base > 36)
    syntax::rejectBase(Number(value).format());
  return static_cast<int>(*base);
}

namespace {
class TextInput final : public syntax::NumeralInput {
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

static Real evaluate(const syntax::Numeral &numeral) {
  const auto &[notation, whole, fraction, period] = numeral;
  int base = notation.base;
  if (std::optional<int64_t> integer = numeral.getInteger())
    return *integer;
  if (fraction.empty() && period > 0)
    return whole.find_first_not_of('0') == whole.npos ? Real::Special::NaN
                                                      : Real::Special::Infinity;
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

Number toNumber(const syntax::Numeral &numeral) {
  return {evaluate(numeral), numeral.notation};
}

Number parseExact(std::string_view text, std::optional<int> base) {
  TextInput input(text);

  auto readOne = [&] {
    syntax::Numeral numeral = syntax::readNumeral(input, base);
    return base ? Number(evaluate(numeral)) : toNumber(numeral);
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
