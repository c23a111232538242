#include "bourse/Backtest/Report/Report.h"

#include "bourse/Backtest/Results/Results.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"
#include "bourse/Base/Numbers.h"

#include <cmath>
#include <map>

namespace bourse::backtest {

static constexpr char styleSheet[] = {
#include "ReportCss.inc"
    0};
static constexpr char script[] = {
#include "ReportJs.inc"
    0};

// These keep the page light whatever the size of the run.
static constexpr int64_t chartPoints = 1200;
static constexpr int64_t allSymbolPoints = 30000;
static constexpr size_t allMarkers = 3000;
static constexpr size_t listedFills = 1000;
static constexpr size_t rankedRows = 50;
static constexpr size_t heatMapCells = 50;

static std::string note(std::string_view text) {
  return text.empty() ? "" : element("p", text, " class=\"note\"");
}

static std::string formatHeadline(const Result &result) {
  std::string leading, others;
  for (const Figure &figure : result.getTellingFigures()) {
    std::string html =
        concat("<div>", element("dt", figure.label),
               element("dd", figure.format(result.statistics)), "</div>");
    bool leads = figure.key.ends_with("return_pct") || figure.key == "sharpe" ||
                 figure.key == "final_equity" ||
                 figure.key == "max_drawdown_pct";
    (leads ? leading : others) += html;
  }
  return concat("<dl class=\"headline\">", leading,
                "</dl><dl class=\"figures\">", others, "</dl>\n");
}

static std::string formatEquityCharts(const Result &result) {
  const Basis &basis = result.basis;
  int64_t first = basis.period.first;
  Chart equity{{{"Strategy", "main",
                 [&](int64_t bar) { return result.growth[bar - first]; }},
                {"Buy and hold", "other", [&](int64_t bar) {
                   return result.growthStart * basis.getHoldingGrowth(bar);
                 }}}};
  std::vector<double> falls;
  double peak = result.growthStart;
  for (double value : result.growth) {
    peak = std::max(peak, value);
    falls.push_back(100 * (value / peak - 1));
  }
  Chart drawdown{{{"Below the peak", "fall",
                   [&](int64_t bar) { return falls[bar - first]; }}},
                 {},
                 "%",
                 /*hangs=*/true};
  return concat("<h2>Equity</h2>", equity.draw(basis, chartPoints),
                "<h2>Drawdown</h2>", drawdown.draw(basis, chartPoints));
}

static std::string formatSymbolCharts(const Result &result) {
  const Basis &basis = result.basis;
  std::vector<Posting> fills = result.getFills();
  std::vector<Chart> charts(basis.data.symbols.size());
  // An odd stride keeps both sides of a strategy that alternates them.
  size_t stride = (fills.size() + allMarkers - 1) / allMarkers | 1;
  for (size_t i = 0; i < fills.size(); i += stride) {
    const Posting &fill = fills[i];
    charts[fill.symbol].markers.push_back(
        {fill.bar, fill.price, fill.units > 0 ? "buy" : "sell",
         concat(result.formatDate(fill), fill.units > 0 ? "\nBuy " : "\nSell ",
                formatRounded(std::fabs(fill.units)), " at ",
                formatAmount(fill.price))});
  }
  std::string html = concat(
      "<h2>Prices</h2>",
      note(stride > 1 ? concat("One fill in ", stride, " is marked.") : ""));
  int64_t points = std::clamp<int64_t>(allSymbolPoints / std::ssize(charts), 40,
                                       chartPoints);
  for (const History &history : basis.data.symbols) {
    Chart &chart = charts[history.index];
    chart.lines.push_back(
        {"Close", "price", [&](int64_t bar) { return history.getClose(bar); }});
    html += concat(history.index < 6 ? "<details open>" : "<details>",
                   element("summary", history.name), chart.draw(basis, points),
                   "</details>\n");
  }
  return html;
}

static std::string formatMonths(const Result &result) {
  const Basis &basis = result.basis;
  std::map<int, std::array<std::optional<double>, 12>> closes;
  int64_t bar = basis.period.first;
  for (double value : result.growth) {
    std::chrono::year_month_day date(getDay(basis.data.timeline.stamps[bar++]));
    closes[static_cast<int>(date.year())]
          [static_cast<unsigned>(date.month()) - 1] = value;
  }
  auto cell = [](double now, double before, double scale) {
    double change = before > 0 ? 100 * (now / before - 1) : notANumber;
    return element("td",
                   std::isnan(change) ? "n/a" : formatGrouped(change, 1) + "%",
                   tint(change / scale));
  };
  std::string rows;
  double previous = result.growthStart;
  for (const auto &[year, months] : closes) {
    double yearStart = previous;
    rows += concat("<tr>", element("th", concat(year)));
    for (std::optional<double> close : months) {
      rows += close ? cell(*close, previous, 10) : "<td></td>";
      previous = close.value_or(previous);
    }
    rows += concat(cell(previous, yearStart, 30), "</tr>\n");
  }
  return "<h2>Monthly returns</h2>" +
         table("months",
               {"", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug",
                "Sep", "Oct", "Nov", "Dec", "Year"},
               rows);
}

static std::string formatFills(const Result &result) {
  std::vector<Posting> fills = result.getFills();
  if (fills.empty())
    return "<h2>Trades</h2>" + note("The strategy made no trades.");
  const PriceData &data = result.basis.data;
  std::string rows;
  for (const Posting &fill :
       std::span(fills).first(std::min(fills.size(), listedFills)))
    rows += concat(
        "<tr>", element("th", result.formatDate(fill)),
        element("td", data.symbols[fill.symbol].name),
        element("td", fill.units > 0 ? "Buy" : "Sell"),
        element("td", formatRounded(std::fabs(fill.units))),
        element("td", formatAmount(fill.price)),
        element("td", formatGrouped(fill.commission, 2)),
        element("td",
                std::isnan(fill.profit) ? "" : formatGrouped(fill.profit, 2),
                fill.profit < 0 ? " class=\"loss\"" : " class=\"gain\""),
        "</tr>\n");
  return concat("<h2>Trades</h2>",
                note(fills.size() > listedFills
                         ? concat("The first 1,000 of ",
                                  plural(std::ssize(fills), "fill"),
                                  "; --trades writes them all.")
                         : ""),
                table("trades",
                      {"Date", "Symbol", "Side", "Quantity", "Price",
                       "Commission", "Profit"},
                      rows));
}

static std::string formatRanking(const SweepTable &sweep) {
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
static std::string formatHeatMap(const SweepTable &sweep) {
  const std::vector<Axis> &axes = sweep.axes;
  const Figure &figure = *sweep.rank;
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
    if (!cell ||
        figure.isBetter(sweep.getStatistics(row), sweep.getStatistics(*cell)))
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

std::string formatReport(const Result &result) {
  const std::string &title = result.title;
  const std::optional<SweepTable> &sweep = result.sweep;
  std::string html = concat(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">",
      element("title", title), "<style>\n", styleSheet,
      "</style></head><body>\n", element("h1", title),
      note(result.describePeriod()), note(result.describeHoldings()),
      note(result.describeAdjustment()));
  if (sweep)
    html += concat(
        formatRanking(*sweep), formatHeatMap(*sweep),
        element("h2",
                "The best: " + sweep->describeRow(sweep->getBest(1).front())));
  return concat(html, formatHeadline(result), formatEquityCharts(result),
                formatSymbolCharts(result), formatMonths(result),
                formatFills(result), "<div id=\"tip\" hidden></div><script>\n",
                script, "</script></body></html>\n");
}

} // namespace bourse::backtest
