// Seeded bars, with their columns in any order and under any headings, must
// give the right rows or an error.

#include "test/Backtest/ReadPrices.h"

#include "bourse/Base/Numbers.h"

#include <numeric>
#include <random>

using namespace bourse::backtest;

namespace {
enum Field : uint8_t { Date, Open, High, Low, Close, Volume, FieldCount };
using Cells = std::array<std::string, FieldCount>;

struct Sample {
  explicit Sample(unsigned seed) : random(seed) {
    std::normal_distribution<double> move(0, 0.002 * (1 + draw(12)));
    double level = 5 + draw(3000), gap = 0.2 * draw(4);
    size_t dateStyle = draw(3),
           count = draw(3) == 0 ? 12 + draw(10) : 30 + draw(200);
    for (int64_t day = 18000; rows.size() < count; ++day) {
      double open = level *= std::exp(gap * move(random)), high = open,
             low = open;
      for (int step = 0; step < 4; ++step) {
        level *= std::exp(move(random) / 2);
        high = std::max(high, level);
        low = std::min(low, level);
      }
      auto spell = [](double price) {
        return formatShortest(std::round(price * 1e4) / 1e4);
      };
      rows.push_back({dateStyle == 0
                          ? formatTime(Time(std::chrono::days(day)), false)
                          : concat(day * 86400, dateStyle == 1 ? "" : "000"),
                      spell(open), spell(high), spell(low), spell(level),
                      concat(20000 + draw(900000))});
    }
    std::iota(order.begin(), order.end(), 0);
    std::ranges::shuffle(order, random);
  }

  unsigned draw(unsigned bound) { return random() % bound; }

  std::string write(const std::optional<Cells> &header) {
    std::vector<Cells> lines = rows;
    if (draw(2))
      std::ranges::reverse(lines);
    if (header)
      lines.insert(lines.begin(), *header);
    std::string text;
    for (const Cells &cells : lines)
      for (size_t field : order)
        text += cells[field] + (field == order.back() ? '\n' : ',');
    return text;
  }

  /// Gives whether the text was read at all.
  bool check(const std::string &text, bool hasVolume,
             const PriceOptions &options = {}) {
    return !attempt([&] {
      std::vector<Warning> warnings;
      PriceData data = readPrices(text, warnings, options);
      ASSERT_EQ(data.symbols.size(), 1U) << text;
      const Bars &bars = data.symbols.front().bars;
      ASSERT_EQ(bars.size(), rows.size()) << text;
      for (size_t row = 0; row < rows.size(); ++row) {
        ASSERT_EQ(data.timeline.stamps[row],
                  Time(std::chrono::days(18000 + row)))
            << text;
        size_t field = Open;
        Bars::forEachColumn([&](auto column) {
          if (field != Volume || hasVolume || (bars.*column)[row] != 0)
            EXPECT_EQ(formatShortest((bars.*column)[row]), rows[row][field]);
          ++field;
        });
        ASSERT_FALSE(testing::Test::HasFailure()) << text;
      }
    });
  }

  std::mt19937 random;
  std::vector<Cells> rows;
  std::array<size_t, FieldCount> order{};
};

const Cells known = {"Date", "Open", "High", "Low", "Close", "Volume"},
            unknown = {"Quand",     "Kezd\u0151",     "Cs\u00facs",
                       "M\u00e9ly", "Z\u00e1r\u00f3", "Darab"};
} // namespace

TEST(ColumnOrder, WithoutAHeader) {
  int read = 0;
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    Sample sample(seed);
    read += sample.check(sample.write(std::nullopt), /*hasVolume=*/true);
  }
  EXPECT_GT(read, 450);
}

TEST(ColumnOrder, UnderUnknownHeadings) {
  int read = 0;
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    Sample sample(seed);
    Cells header = seed % 5 == 0 ? unknown : known;
    for (Field field : {Date, Open, Close, Volume})
      if (sample.draw(2))
        header[field] = unknown[field];
    read += sample.check(sample.write(header), header[Volume] == known[Volume]);
  }
  EXPECT_GT(read, 300);
}

TEST(ColumnOrder, TheUserCanAlwaysSettleIt) {
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    Sample sample(seed);
    // These headings are wrong, or unknown, or there are none.
    Cells header = seed % 3 == 0 ? unknown : known;
    std::ranges::shuffle(header, sample.random);
    bool hasHeader = seed % 3 != 2;
    PriceOptions options;
    for (size_t place = 0; place < FieldCount; ++place) {
      size_t field = sample.order[place];
      options.columns.push_back(
          {findRole(toLower(known[field]))
               .value_or(bourse::backtest::Role::Date),
           hasHeader && sample.draw(2) ? header[field] : concat(place + 1)});
    }
    std::string text =
        sample.write(hasHeader ? std::optional(header) : std::nullopt);
    EXPECT_TRUE(sample.check(text, /*hasVolume=*/true, options)) << text;
  }
}
