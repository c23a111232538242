// A long file is read in parts at once, and must come out as if it were not.

#include "test/Backtest/ReadPrices.h"

using namespace bourse::backtest;

static constexpr int rowCount = 120000;

/// A row for each minute. `getRest` gives what follows its time.
static std::string makeFile(std::string text,
                            const std::function<std::string(int)> &getRest) {
  for (int row = 0; row < rowCount; ++row)
    text += concat(1600000000 + 60 * row, ',', getRest(row),
                   ",\"some words to make the row long\"\n");
  return text;
}

static std::vector<PriceTable> parse(std::string text,
                                     std::vector<Warning> &warnings) {
  return parsePriceFile("x.csv", std::move(text), {}, warnings);
}

TEST(LongFile, KeepsEachSymbolsRowsAndLinesInOrder) {
  std::vector<Warning> warnings;
  std::vector<PriceTable> tables = parse(
      makeFile("Timestamp,Symbol,Close,Note\n",
               [](int row) {
                 return concat(row >= 100000 ? "LATE"
                               : row % 2     ? "B"
                                             : "A",
                               ',',
                               row == 7 || row == 90000 ? "" : concat(row + 1));
               }),
      warnings);
  ASSERT_EQ(tables.size(), 3U);
  EXPECT_EQ(tables[2].symbol, "LATE");
  size_t bars = 0;
  for (const PriceTable &table : tables) {
    bars += table.bars.size();
    EXPECT_TRUE(std::ranges::is_sorted(table.bars.times));
    for (size_t bar = 0; bar < table.bars.size(); ++bar)
      ASSERT_EQ(table.lines[bar], table.bars.close[bar] + 1);
  }
  EXPECT_EQ(bars, rowCount - 2U);
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_EQ(warnings[0].where, "x.csv:9");
  EXPECT_TRUE(warnings[0].message.starts_with("skipped 2 rows"));
}

TEST(LongFile, ReportsTheFirstError) {
  std::vector<Warning> warnings;
  std::string text = makeFile("Timestamp,Close,Note\n", [](int row) {
    return row == 50000 || row == 60100 ? "1x2" : "12";
  });
  EXPECT_EQ(getFailure([&] { parse(text, warnings); }),
            "x.csv:50002: the close '1x2' is not a number");
}

TEST(LongFile, SkipsUnadjustedRowsAfterAdjustedOnesInAnotherPart) {
  std::vector<Warning> warnings;
  std::vector<PriceTable> tables =
      parse(makeFile("Timestamp,Close,Adj Close,Note\n",
                     [](int row) { return row < 30000 ? "12,6" : "12,"; }),
            warnings);
  EXPECT_EQ(tables.at(0).bars.size(), 30000U);
}

TEST(LongFile, IsNotCutInsideQuotes) {
  std::string note = "12,\"";
  for (int line = 0; line < 20000; ++line)
    note += "\n1500000000,99,x";
  std::string text = makeFile("Timestamp,Close,Long,Note\n", [&](int row) {
    return row == rowCount / 2 ? note + '"' : "12,";
  });
  std::vector<Warning> warnings;
  EXPECT_EQ(parse(text, warnings).at(0).bars.close,
            std::vector<double>(rowCount, 12));
}
