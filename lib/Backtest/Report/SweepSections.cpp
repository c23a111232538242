// The report's account of a sweep or a walk-forward test.

#include "bourse/Backtest/Report/Sections.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"

namespace bourse::backtest {

static constexpr size_t rankedRows = 50;
static constexpr size_t heatMapCells = 50;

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

/// The first axis runs across and the second down. A cell shows the best of
/// the combinations that fall into it.
std::string formatHeatMap(const SweepTable &sweep) {
  const std::vector<Axis> &axes = sweep.axes;
  const Figure &figure = *sweep.rank.figure;
  auto countValues = [&](size_t axis) {
    return axis < axes.size() ? axes[axis].values.size() : 1;
  };
  auto countCells = [&](size_t axis) {
    return std::min(countValues(axis), heatMapCells);
  };
  auto findCell = [&](size_t row, size_t axis) -> size_t {
    if (axis >= axes.size())
      return 0;
    return sweep.getCoordinate(row, axis) * countCells(axis) /
           countValues(axis);
  };
  std::vector<std::optional<size_t>> best(countCells(0) * countCells(1));
  for (size_t row : sweep.getFinished()) {
    std::optional<size_t> &cell =
        best[findCell(row, 1) * countCells(0) + findCell(row, 0)];
    if (!cell || sweep.rank.isBetter(sweep.getStatistics(row),
                                     sweep.getStatistics(*cell)))
      cell = row;
  }
  double low = infinity, high = -infinity;
  for (std::optional<size_t> row : best)
    if (row) {
      low = std::fmin(low, sweep.getStatistics(*row).*figure.field);
      high = std::fmax(high, sweep.getStatistics(*row).*figure.field);
    }
  std::string cells;
  for (std::optional<size_t> row : best) {
    if (!row) {
      cells += "<b></b>";
      continue;
    }
    const Statistics &statistics = sweep.getStatistics(*row);
    double strength = 2 * (statistics.*figure.field - low) / (high - low) - 1;
    cells += element("b", "",
                     tint(figure.prefersLow ? -strength : strength) +
                         tip(concat(sweep.describeRow(*row), '\n', figure.label,
                                    ": ", figure.format(statistics))));
  }
  auto label = [&](size_t axis, std::string_view style) -> std::string {
    if (axis >= axes.size())
      return "<div></div>";
    return concat("<div class=\"", style, "\">",
                  element("span", formatRounded(axes[axis].values.front())),
                  element("strong", axes[axis].name),
                  element("span", formatRounded(axes[axis].values.back())),
                  "</div>");
  };
  return concat(
      "<h2>Heat map</h2>",
      note(concat(figure.label, ", from worst (red) to best (green). "
                                "A cell shows the best combination in it.")),
      "<div class=\"heat\">", label(1, "down"),
      "<div id=\"heat-map\" style=\"grid-template-columns:repeat(",
      countCells(0), ",1fr)\">", cells, "</div><div></div>", label(0, "across"),
      "</div>\n");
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
