#include "test/TestSupport.h"

#include "bourse/MarzSyntax/Plan.h"
#include "runtime/reals/Number.h"

using namespace bourse::syntax;

static Statement readFirst(std::string_view text) {
  Grid grid(text);
  return readStatement(grid, readGap(grid, grid.getStart()));
}

TEST(Grid, GrowsInEveryDirection) {
  Grid grid("ab\ncd");
  grid.write({0, 0, Heading::Left}, U"12");
  grid.write({1, 1, Heading::Right}, U"34");
  grid.write({0, 1, Heading::Up}, U"56");
  grid.write({1, 0, Heading::Down}, U"78");
  EXPECT_EQ(grid.format(), "  6\n215\n 734\n 8\n");
}

TEST(Grid, CopiesDoNotSeeEachOthersWrites) {
  Grid grid("ab");
  grid.write({}, U"1");
  Grid copy = grid;
  copy.write({0, 1}, U"2");
  grid.write({}, U"3");
  EXPECT_EQ(grid.format() + copy.format(), "3b\n12\n");
}

TEST(Grid, RefusesToOutgrowItsLimit) {
  Grid grid(std::string(1 << 14, '\n'));
  grid.write({}, std::u32string(1 << 14, 'x'));
  EXPECT_EQ(
      getFailure([&] { grid.write({0, 1}, std::u32string(1 << 14, 'y')); }),
      "the grid would have more than the limit of 2^28 cells");
  EXPECT_EQ(grid[Position(0, 1)], U'x');
}

TEST(Reader, SkipsHarmlessDebris) {
  EXPECT_EQ(readFirst("; 34 5;;x;").start.column, 8);
  EXPECT_EQ(readFirst("12; ;").kind, Statement::Repeat);
  EXPECT_EQ(readFirst("  ").kind, Statement::DeadEnd);
}

TEST(Reader, ReadsEndlessDigits) {
  EXPECT_EQ(bourse::rt::toNumber(*readFirst("→0.1→6→←").value.numeral).spell(),
            "1/6");
  EXPECT_EQ(
      bourse::rt::toNumber(*readFirst("→0.↓\n   →12←").value.numeral).spell(),
      "37/303");
}

TEST(Reader, EndsOnEveryEndlessPath) {
  EXPECT_EQ(readFirst("→ab←").message, "this name never ends");
  EXPECT_EQ(readFirst("\"→ab←").message,
            "this string never reaches a closing quote");
  EXPECT_EQ(readFirst("1+").message,
            "this statement never ends: the path comes round before any ';'");
  EXPECT_EQ(
      readFirst("\"ab").message,
      "this string reaches the edge of the grid before its closing quote");
}

TEST(Plan, RoomEndsWhereAnotherPathCrosses) {
  auto getRoom = [](std::string_view text) {
    return Plan(Grid(text)).bodies[0].instructions[0].room;
  };
  EXPECT_EQ(getRoom("$Number x = 1;      →←"), 8);
  EXPECT_EQ(getRoom("$Number x = 1;      ↓\n"
                    "                 ↑  ←\n"
                    "                 →←"),
            5);
  EXPECT_EQ(getRoom("$Number x = 1→;     →←"), 0);
}

TEST(Plan, RoomThatReachesAnEdgeHasNoEnd) {
  Plan plan(Grid("↓→$Number x = 1;  \n→←"));
  EXPECT_EQ(plan.bodies[0].instructions[0].room, maxGridCells);
}

TEST(Plan, KnowsTheValuesThatStandAsWritten) {
  auto isAsWritten = [](const std::string &declaration) {
    return Plan(Grid(declaration + "→←")).bodies[0].instructions[0].isAsWritten;
  };
  for (const char *same :
       {"$Number x = 12;", "($Void, $Number) x = 0;", "$Boolean x = false;",
        "(C, $Void) x = ;", "$String x = \"\";", "$Number[] x = [];"})
    EXPECT_TRUE(isAsWritten(same)) << same;
  for (const char *other :
       {"$Number x = 012;", "$Number x = 0x1;", "$Number x = 1 ;",
        "$Number x = 1.0;", "$Number x = 1+1;", "$String x = 1;"})
    EXPECT_FALSE(isAsWritten(other)) << other;
}
