// The commonest cells have quick ways of being read. Each test sends the same
// cell down the general way too.

#include "test/TestSupport.h"

#include "bourse/Backtest/Prices/Containers/Csv.h"
#include "bourse/Backtest/Prices/Inference/Amounts.h"
#include "bourse/Backtest/Prices/Inference/Dates.h"

#include <random>

using namespace bourse::backtest;

namespace {
struct Cell : testing::Test {
  std::string pick(std::initializer_list<const char *> choices) {
    return choices.begin()[draw() % choices.size()];
  }

  // NOLINTNEXTLINE(bugprone-random-generator-seed)
  std::mt19937 draw{1};
};
} // namespace

TEST_F(Cell, ADateIsTheSameAfterAWeekday) {
  int dates = 0;
  for (int trial = 0; trial < 50000; ++trial) {
    std::string cell;
    std::string mark = pick({"-", "/", "."});
    for (const std::string &next :
         {mark, pick({mark.c_str(), "-"}), pick({""})})
      cell += pick({"1", "07", "12", "31", "2021", "1999", "123"}) + next;
    if (draw() % 2) {
      cell += pick({" ", "T"});
      cell += pick({"0", "09", "23", "24"});
      cell += pick({":00", ":59", ":60", ":5"});
      cell += pick({"", "", ":07", ":60", ":7", ":07.5", " PM", "Z"});
    }
    std::optional<WrittenDate> date = parseDate(cell, /*isDateColumn=*/false),
                               other = parseDate("Mon " + cell, false);
    ASSERT_EQ(date.has_value(), other.has_value()) << cell;
    if (!date || !other)
      continue;
    ++dates;
    auto getParts = [](const WrittenDate &each) {
      return std::tuple(each.numbers, each.order, each.timeOfDay, each.hasTime,
                        each.offset, each.hasShortYear, each.isDotted);
    };
    ASSERT_TRUE(getParts(*date) == getParts(*other)) << cell;
  }
  EXPECT_GT(dates, 5000);
}

TEST_F(Cell, AnAmountIsTheSameBeforeACurrency) {
  for (int trial = 0; trial < 2000; ++trial) {
    std::string cell = pick({"", "$"});
    cell += pick({"0", "007", "12", "1234", "123456789012"});
    cell += pick({"", ".", ","});
    cell += pick({"5", "10", "125", "0001"});
    for (DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma})
      ASSERT_EQ(parseAmount(cell, mark), parseAmount(cell + " USD", mark))
          << cell;
  }
}

// Only a row with much text after it is read quickly.
TEST_F(Cell, ARowIsTheSameAtTheEndOfTheText) {
  for (int trial = 0; trial < 20000; ++trial) {
    char separator = pick({",", ";", "\t", " "}).front();
    std::string line = "1";
    for (size_t count = draw() % 9; count > 0; --count)
      line += separator + pick({"12.5", "12.5", "-3", "AB", "", " 7", "7 ",
                                "\"8\"", "\"a,b\"", "'9", "=\"4\"", "é", "x"});
    line += '\n';
    std::string longer = line + std::string(200, '2');
    RowReader reader(longer, separator);
    Row row, last;
    ASSERT_TRUE(reader.next(row) && RowReader(line, separator).next(last));
    ASSERT_EQ(row.cells, last.cells) << line;
    ASSERT_EQ(row.filled, last.filled) << line;
    ASSERT_TRUE(reader.next(row));
    ASSERT_EQ(row.line, 2U);
    ASSERT_EQ(row[0].size(), 200U);
  }
}
