#include "test/Backtest/ReadPrices.h"

#include "bourse/Backtest/Results/Basis.h"

using namespace bourse::backtest;
using namespace std::chrono;

/// Bars every `gap` from noon on a Monday, at the times that `trades` accepts.
static double
countBarsPerYear(minutes gap,
                 const std::function<bool(weekday, hours)> &trades) {
  std::string text = "Date,Close\n";
  Time time = sys_days(2021y / 1 / 4) + 12h;
  for (int i = 0; i < 700; ++i, time += gap)
    if (trades(weekday(getDay(time)), floor<hours>(time - getDay(time))))
      text += formatTime(time, true) + ",1\n";
  std::vector<Warning> warnings;
  PriceData data = readPrices(text, warnings);
  return Basis(data, selectPeriod(data, Time::min(), Time::max()), {})
      .barsPerYear;
}

TEST(Spacing, GivesTheBarsInAYear) {
  auto always = [](weekday, hours) { return true; };
  EXPECT_EQ(countBarsPerYear(days(1), always), 365);
  EXPECT_EQ(countBarsPerYear(days(3), always), 121.75);
  EXPECT_EQ(countBarsPerYear(days(10), always), 36.525);
  EXPECT_EQ(countBarsPerYear(weeks(1), always), 52);
  EXPECT_EQ(countBarsPerYear(weeks(4), always), 13);
  EXPECT_EQ(countBarsPerYear(floor<minutes>(months(1)), always), 12);
  EXPECT_EQ(countBarsPerYear(floor<minutes>(months(3)), always), 4);
  EXPECT_EQ(countBarsPerYear(1h, always), 365 * 24);
}

TEST(Spacing, ASundayEveningIsNoWeekend) {
  auto currencies = [](weekday day, hours hour) {
    return day == Sunday   ? hour >= 22h
           : day == Friday ? hour < 22h
                           : day != Saturday;
  };
  EXPECT_EQ(countBarsPerYear(1h, currencies), 252 * 24);
}

TEST(Zones, AreReadInEachSpelling) {
  EXPECT_EQ(findOffset("10:00:00+05:30"), 330min);
  EXPECT_EQ(findOffset("10:00:00.5 -0500"), -5h);
  EXPECT_EQ(findOffset("10:00Z"), 0h);
  EXPECT_EQ(findOffset("10:00 GMT+2"), 2h);
  EXPECT_EQ(findOffset("4:00 PM EST"), -5h);
  EXPECT_EQ(findOffset("4:00 PM"), std::nullopt);
}
