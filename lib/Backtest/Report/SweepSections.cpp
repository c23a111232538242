// The report's account of a sweep or a walk-forward test.

#include "bourse/Backtest/Report/Sections.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"

namespace bourse::backtest {

static constexpr size_t rankedRows = 50;

std::string formatRanking(const SweepTable &sweep) {
  std::vector<std::string> headings = {"Rank"};
  for (const Axis &axis : sweep.axes)
    headings.push_back(axis.name);
  for (const Figure *figure : sweep.getRankingColumns())
    headings.emplace_back(figure->label);
  std::string rows;
  int rank = 0;
  for (size_t row : sweep.getBest(rankedRows)) {
    rows += concat("<tr>", element("th", concat(++rank)));
    for (size_t axis = 0; axis < sweep.axes.size(); ++axis)
      rows += element("td", formatRounded(sweep.getValue(row, axis)));
    for (const Figure *figure : sweep.getRankingColumns())
      rows += element("td", figure->format(sweep.getStatistics(row)));
    rows += "</tr>\n";
  }
  return "<h2>Best combinations</h2>" + table("ranking", headings, rows);
}

std::string formatFolds(const Result &result) {
  if (result.folds.empty())
    return "";
  std::vector<std::vector<std::string>> cells = result.tabulateFolds();
  std::string rows;
  for (const auto &row : std::span(cells).subspan(1)) {
    rows += "<tr>";
    for (const std::string &cell : row)
      rows += element(&cell == row.data() ? "th" : "td", cell);
    rows += "</tr>\n";
  }
  return concat("<h2>Folds</h2>",
                note("Each pick was the best on the bars before its test. All "
                     "else on this page describes the tests alone."),
                table("folds", cells.front(), rows));
}

} // namespace bourse::backtest
