#include "test/TestSupport.h"

#include "runtime/reals/Number.h"

#include <random>

using namespace bourse::rt;

static Real read(std::string_view text) { return parseExact(text).value; }
static Real raise(const Real &base, std::string_view exponent) {
  return calculate(Arithmetic::Power, base, read(exponent));
}
static std::string show(const Real &value) { return Number(value).format(); }

TEST(Real, MovesBetweenTiers) {
  Real large = Real(INT64_MAX) + 1;
  EXPECT_EQ(show(large), "9223372036854775808");
  EXPECT_TRUE((large - 1).getMachineInteger());
  EXPECT_EQ(show(Real(INT64_MIN) / -1), "9223372036854775808");
  EXPECT_TRUE((raise(2, "1/3") * raise(4, "1/3")).getMachineInteger());
}

TEST(Real, RemaindersHaveTheDivisorsSign) {
  auto remainder = [](const Real &a, const Real &b) {
    return show(calculate(Arithmetic::Remainder, a, b));
  };
  EXPECT_EQ(remainder(-7, 3), "2");
  EXPECT_EQ(remainder(7, -3), "-2");
  EXPECT_EQ(remainder(read("5.5"), 2), "1.5");
  EXPECT_EQ(remainder(1, 0), "NaN");
  EXPECT_EQ(remainder(raise(2, "0.5"), 1),
            "0.414213562373095048801688724209...");
}

TEST(Real, ProvesEqualitiesAndSeparatesNearMisses) {
  EXPECT_EQ(raise(Real(2) + raise(5, "0.5"), "1/3") +
                raise(Real(2) - raise(5, "0.5"), "1/3"),
            Real(1));
  EXPECT_EQ(raise(raise(7, "1/5"), "5"), Real(7));
  EXPECT_EQ(raise(raise(read("1.05"), "1/365"), "365"), read("1.05"));
  EXPECT_EQ(raise(2, "0.123") * raise(2, "0.877"), Real(2));
  EXPECT_EQ(raise(2, "1/101") * raise(3, "1/101"), raise(6, "1/101"));
  EXPECT_GT(raise(raise(10, "900") + 1, "1/3"), raise(10, "300"));
  Real sum = raise(2, "0.5") + raise(3, "0.5");
  EXPECT_EQ(show(sum + raise(10, "80") - sum), show(raise(10, "80")));
}

TEST(Real, OrdersWholeNumbersAndRootsAsTheirSquares) {
  for (int64_t root : {1L, 7L, 1000L, 94906267L, 3037000499L})
    for (int64_t offset : {-1, 0, 1}) {
      Real near = raise(root * root + offset, "0.5");
      EXPECT_EQ(near <=> Real(root), offset <=> 0) << root;
      EXPECT_EQ(Real(root) <=> near, 0 <=> offset) << root;
      EXPECT_EQ(near - root <=> Real(0), offset <=> 0) << root;
    }
}

TEST(Real, RefusesWhatIsTooLarge) {
  const char *message =
      "the result is too large: a number may have at most 2^30 bits";
  EXPECT_EQ(getFailure([] { raise(2, "1073741824"); }), message);
  EXPECT_EQ(show(raise(2, "-99999999999")),
            "0." + std::string(30, '0') + "...");
  EXPECT_EQ(getFailure([] { raise(2, "99999999999.5"); }), message);
  EXPECT_EQ(show(raise(-1, "99999999999999999999")), "-1");
}

TEST(Number, ShowsPeriodsAtLeastTwiceAndToSixDigits) {
  EXPECT_EQ(show(read("1/3")), "0.333333...");
  EXPECT_EQ(show(read("-1/6")), "-0.1666666...");
  EXPECT_EQ(show(read("1/101")), "0.00990099...");
  EXPECT_EQ(show(read("1/17")), "0.058823529411764705882352941176...");
  EXPECT_EQ(Number(read("1/17")).format(40),
            "0.05882352941176470588235294117647...");
  EXPECT_EQ(parseExact("0(3)1/3").format(), "0(3)0.1");
}

TEST(Number, SquareRootsStayShort) {
  Real golden = (raise(5, "0.5") + 1) / 2, power = 1;
  for (int i = 0; i < 20; ++i)
    power = power * golden;
  EXPECT_EQ(Number(power).spell(), "7563.5+3382.5*5**0.5");
}

TEST(Number, WrittenTextReadsBackTheSame) {
  std::mt19937 random(6);
  for (int i = 0; i < 2000; ++i) {
    Real value = Real(static_cast<int32_t>(random())) /
                 Real(1 + static_cast<int>(random() % 200));
    Number number(value, Notation::withBase(2 + i % 35));
    Number again = parseExact(number.spell());
    ASSERT_EQ(again.value, value) << number.spell();
    ASSERT_EQ(again.notation, number.notation);
  }
}

TEST(Number, BadTextIsNaN) {
  for (const char *text :
       {"", "abc", ".5", "0x.8", "0b12", "0(1)0", "0(37)1", "1 2x", "0(2"})
    EXPECT_TRUE(read(text).isNaN()) << text;
}

/// Applies one of several maps, postponing what is long or else nothing.
static Real iterate(int map, Real x, const Real &c, int laps, bool isEager) {
  auto apply = isEager ? calculateAtOnce : calculate;
  using enum Arithmetic;
  for (int lap = 0; lap < laps; ++lap) {
    Real square = apply(Multiply, x, x);
    if (map == 0)
      x = apply(Divide, apply(Add, x, apply(Divide, c, x)), 2);
    else if (map == 1)
      x = apply(Multiply, c, apply(Subtract, x, square));
    else if (map == 2)
      x = apply(Subtract, apply(Power, x, 2), apply(Divide, c, 4));
    else
      x = apply(Divide, c, apply(Add, square, 1));
  }
  return x;
}

TEST(Fraction, PrintsTheSameWhetherOrNotItIsBuilt) {
  std::mt19937 random(1);
  auto pick = [&](std::vector<const char *> texts) {
    return read(texts[random() % texts.size()]);
  };
  int postponed = 0;
  for (int round = 0; round < 200; ++round) {
    Real start = pick({"1/3", "0.3", "1/8", "5/7", "1/1000003", "0.25"}),
         c = pick({"2", "15/4", "4", "2.5", "1/3", "3.2"});
    int laps = 10 + round % 3,
        base = std::array{10, 10, 2, 6, 21}[random() % 5];
    Real lazy = iterate(round % 4, start, c, laps, false),
         exact = iterate(round % 4, start, c, laps, true);
    postponed += !lazy.isRational();
    Number a(lazy, {base}), b(exact, {base});
    ASSERT_EQ(a.format(), b.format()) << round;
    ASSERT_EQ(a.spell(), b.spell()) << round;
    ASSERT_TRUE(a.hasSameText(b)) << round;
  }
  EXPECT_GT(postponed, 150);
}

TEST(Fraction, IsSeenToBeShortAfterALongWay) {
  Real x = iterate(1, read("1/3"), read("15/4"), 14, false);
  ASSERT_FALSE(x.isRational());
  Real one = (x + 1) * (x - 1) / (x * x - 1);
  EXPECT_EQ(show(one / 7), "0.142857142857...");
  EXPECT_EQ(show(one / raise(2, "120")), show(raise(2, "-120")));
}

TEST(Fraction, IsPrintedAtEverySize) {
  EXPECT_EQ(show(iterate(1, read("1/3"), read("15/4"), 28, false)),
            "0.860044037435110998426915359278...");
  for (int laps : {20, 27, 50, 1000})
    EXPECT_EQ(show(iterate(0, 1, 2, laps, false)),
              "1.414213562373095048801688724209...");
}

TEST(Fraction, TooCloseToABoundaryPrintsAsThat) {
  EXPECT_EQ(show(iterate(0, 1, 4, 60, false)),
            "2.000000000000000000000000000000...");
  EXPECT_EQ(show(iterate(1, read("1/3"), 2, 12, false)),
            "0.499999999999999999999999999999...");
  EXPECT_EQ(show(iterate(1, read("1/3"), 2, 60, false)),
            "0.500000000000000000000000000000...");
}
