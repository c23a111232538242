#include "bourse/Backtest/Report/Report.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"
#include "bourse/Backtest/Report/Sections.h"
#include "bourse/Base/Numbers.h"

#include <cmath>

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
/// The values that all charts together may keep for zooming.
static constexpr int64_t allDetail = 200000;

static std::string formatFigure(std::string_view label,
                                std::string_view value) {
  return concat("<div>", element("dt", label), element("dd", value), "</div>");
}

static std::string formatHeadline(const Result &result) {
  std::string leading, others;
  for (const Figure &figure : result.getTellingFigures()) {
    bool leads = figure.key.ends_with("return_pct") || figure.key == "sharpe" ||
                 figure.key == "final_equity" ||
                 figure.key == "max_drawdown_pct";
    (leads ? leading : others) +=
        formatFigure(figure.label, figure.format(result.statistics));
  }
  for (const auto &[label, value] : result.listBenchmarkFigures())
    others += formatFigure(label, value);
  return concat("<dl class=\"headline\">", leading,
                "</dl><dl class=\"figures\">", others, "</dl>\n");
}

static std::string formatEquityCharts(const Result &result, int64_t &detail) {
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
  std::string html = concat(
      "<h2>Equity</h2><div id=\"controls\" hidden><label><input id=\"log\" "
      "type=\"checkbox\"> Logarithmic scale</label><span>Drag across a chart "
      "to zoom.</span><button id=\"whole\">Show all</button></div>",
      equity.draw(basis, chartPoints, detail));
  return concat(html, "<h2>Drawdown</h2>",
                drawdown.draw(basis, chartPoints, detail));
}

static Chart::Line getLine(const Plot &plot, size_t index) {
  static constexpr std::string_view styles[] = {"first", "second", "third"};
  return {plot.name, styles[index % std::size(styles)], [&plot](int64_t bar) {
            return bar < std::ssize(plot.values) ? plot.values[bar]
                                                 : notANumber;
          }};
}

/// Whether a line keeps near the price of the only stock, as its average would.
static bool followsPrice(const Result &result, const Plot &plot) {
  const std::vector<History> &symbols = result.basis.data.symbols;
  if (symbols.size() != 1)
    return false;
  int64_t near = 0, far = 0;
  for (int64_t bar = 0; bar < std::ssize(plot.values); ++bar)
    if (double value = plot.values[bar]; !std::isnan(value))
      ++(std::fabs(value / symbols.front().getClose(bar) - 1) < 0.3 ? near
                                                                    : far);
  return near > 4 * far;
}

static std::string formatPlots(const Result &result, int64_t &detail) {
  std::string html;
  for (const Plot &plot : result.plots)
    if (!followsPrice(result, plot))
      html += element("h2", plot.name) +
              Chart{{getLine(plot, 0)}}.draw(result.basis, chartPoints, detail);
  return html;
}

/// Report.js labels the detail of all charts with these.
static std::string formatDates(const Basis &basis) {
  std::string dates;
  for (int64_t bar = basis.period.first; bar <= basis.period.last; ++bar)
    dates += concat(dates.empty() ? "" : ";", basis.data.formatBar(bar));
  return concat("<div id=\"dates\" hidden data-dates=\"", dates, "\"></div>");
}

static std::string formatSymbolCharts(const Result &result, int64_t &detail) {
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
    for (const Plot &plot : result.plots)
      if (followsPrice(result, plot))
        chart.lines.push_back(getLine(plot, chart.lines.size() - 1));
    html += concat(history.index < 6 ? "<details open>" : "<details>",
                   element("summary", history.name),
                   chart.draw(basis, points, detail), "</details>\n");
  }
  return html;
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
      note(result.describeAdjustment()), formatCaveats(result));
  if (result.verdict)
    html += formatHistogram(*result.verdict);
  if (sweep)
    html += concat(
        formatRanking(*sweep), note(result.describeLuck()),
        formatHeatMap(*sweep),
        element("h2",
                "The best: " + sweep->describeRow(sweep->getBest(1).front())));
  int64_t detail = allDetail;
  html += concat(formatFolds(result), formatHeadline(result),
                 formatEquityCharts(result, detail));
  html += formatSymbolCharts(result, detail);
  html += formatPlots(result, detail);
  return concat(html, detail < allDetail ? formatDates(result.basis) : "",
                formatMonths(result), formatDrawdowns(result),
                formatProfits(result), formatFills(result),
                "<div id=\"tip\" hidden></div><script>\n", script,
                "</script></body></html>\n");
}

} // namespace bourse::backtest
