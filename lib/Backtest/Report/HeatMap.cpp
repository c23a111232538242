// Shows a sweep's first axis across and its second down. A cell has the best of
// the combinations that fall into it.

#include "bourse/Backtest/Report/Html.h"
#include "bourse/Backtest/Report/Sections.h"

namespace bourse::backtest {

static constexpr size_t maxCells = 50, maxLabels = 10;

namespace {
struct Side {
  size_t countValues() const {
    return axis < sweep.axes.size() ? sweep.axes[axis].values.size() : 1;
  }
  size_t countCells() const { return std::min(countValues(), maxCells); }
  size_t findCell(size_t row) const {
    return axis < sweep.axes.size()
               ? sweep.getCoordinate(row, axis) * countCells() / countValues()
               : 0;
  }
  /// Its name, and the first value of some of its cells.
  std::string label(std::string_view style) const;

  const SweepTable &sweep;
  size_t axis;
};
} // namespace

std::string Side::label(std::string_view style) const {
  if (axis >= sweep.axes.size())
    return "<div></div>";
  size_t cells = countCells(), step = (cells + maxLabels - 1) / maxLabels;
  std::string values;
  for (size_t cell = 0; cell < cells; ++cell)
    values += element(
        "span",
        cell % step
            ? ""
            : formatRounded(
                  sweep.axes[axis]
                      .values[(cell * countValues() + cells - 1) / cells]));
  return concat("<div class=\"", style, "\">",
                element("strong", sweep.axes[axis].name), "<div>", values,
                "</div></div>");
}

static std::string formatLegend(const Figure &figure, double worst,
                                double best) {
  std::string labels;
  for (double value : {worst, (worst + best) / 2, best}) {
    Statistics statistics{};
    statistics.*figure.field = value;
    labels += element("span", figure.format(statistics));
  }
  return concat(R"(<div></div><div id="heat-legend">)",
                element("strong", figure.label), "<b></b><div>", labels,
                "</div></div>");
}

std::string formatHeatMap(const SweepTable &sweep) {
  const Figure &figure = *sweep.rank.figure;
  Side across{sweep, 0}, down{sweep, 1};
  std::vector<std::optional<size_t>> best(across.countCells() *
                                          down.countCells());
  for (size_t row : sweep.getFinished()) {
    std::optional<size_t> &cell =
        best[down.findCell(row) * across.countCells() + across.findCell(row)];
    if (!cell || sweep.rank.isBetter(sweep.getStatistics(row),
                                     sweep.getStatistics(*cell)))
      cell = row;
  }
  double red = infinity, green = -infinity;
  for (std::optional<size_t> row : best)
    if (row) {
      red = std::fmin(red, sweep.getStatistics(*row).*figure.field);
      green = std::fmax(green, sweep.getStatistics(*row).*figure.field);
    }
  if (figure.prefersLow)
    std::swap(red, green);
  std::string cells;
  for (std::optional<size_t> row : best) {
    if (!row) {
      cells += R"(<b class="none"></b>)";
      continue;
    }
    const Statistics &statistics = sweep.getStatistics(*row);
    cells +=
        element("b", "",
                tint(2 * (statistics.*figure.field - red) / (green - red) - 1) +
                    tip(concat(sweep.describeRow(*row), '\n', figure.label,
                               ": ", figure.format(statistics))));
  }
  return concat(
      "<h2>Heat map</h2>",
      note("A cell shows the best combination in it; a hatched one has "
           "none."),
      "<div class=\"heat\">", down.label("down"),
      "<div id=\"heat-map\" style=\"grid-template-columns:repeat(",
      across.countCells(), ",1fr)\">", cells, "</div><div></div>",
      across.label("across"), formatLegend(figure, red, green), "</div>\n");
}

} // namespace bourse::backtest
