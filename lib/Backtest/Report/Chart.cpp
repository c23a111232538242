#include "bourse/Backtest/Report/Chart.h"

#include "bourse/Backtest/Report/Html.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include <cmath>

namespace bourse::backtest {

std::string formatAmount(double value) {
  double size = std::fabs(value);
  return formatGrouped(value, size >= 10 || size == 0 ? 2
                              : size >= 0.01          ? 4
                                                      : 8);
}

/// Picks the lowest and the highest bar of each of `points / 2` stretches.
static std::vector<int64_t>
chooseBars(const Period &period, const Chart::Line &line, int64_t points) {
  int64_t stride = (2 * period.size() + points - 1) / points;
  std::vector<int64_t> bars = {period.first, period.last};
  for (int64_t start = period.first; start <= period.last; start += stride) {
    int64_t end = std::min(start + stride, period.last + 1);
    std::pair lowest(infinity, start), highest(-infinity, start);
    for (int64_t bar = start; bar < end; ++bar)
      if (double value = line.valueAt(bar); !std::isnan(value)) {
        lowest = std::min(lowest, {value, bar});
        highest = std::max(highest, {value, bar});
      }
    bars.insert(bars.end(), {lowest.second, highest.second});
  }
  std::ranges::sort(bars);
  bars.erase(std::ranges::unique(bars).begin(), bars.end());
  return bars;
}

void Scale::include(double value) {
  if (std::fabs(value) < 1e300) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
}

void Scale::settle() {
  if (low > high)
    low = high = 0;
  double span = std::max({high - low, std::fabs(high) * 1e-4, 1e-7});
  if (low == high)
    low -= span = std::max(std::fabs(high) / 50, 1.0);
  double power = std::pow(10, std::floor(std::log10(span / 5)));
  double digits = span / 5 / power;
  step = power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
  low = std::floor(low / step) * step;
  high = std::max(std::ceil(high / step) * step, low + step);
}

std::string Scale::spell(int steps) const {
  return formatGrouped(
      getValue(steps),
      std::clamp(-static_cast<int>(std::floor(std::log10(step))), 0, 9));
}

namespace {
/// Maps bars and values to percentages of the plot, from its top left.
struct Frame : Scale {
  std::string getX(int64_t bar) const {
    return formatGrouped(
        100.0 * static_cast<double>(bar - period.first) /
            std::max(1.0, static_cast<double>(period.size() - 1)),
        2);
  }
  std::string getY(double value) const {
    return formatGrouped(100 * (1 - getShare(value)), 2);
  }

  const Period &period;
};
} // namespace

static std::string drawAxes(const Basis &basis, const Frame &frame,
                            std::string_view unit) {
  std::string html;
  for (int step = 0; step <= frame.countSteps(); ++step)
    html += concat(
        "<div class=\"rule\" style=\"top:", frame.getY(frame.getValue(step)),
        "%\">", element("span", concat(frame.spell(step), unit)), "</div>");
  return html + drawTimeAxis(basis);
}

std::string Chart::draw(const Basis &basis, int64_t points,
                        int64_t &detail) const {
  std::vector<int64_t> bars = chooseBars(basis.period, lines.front(), points);
  std::vector<std::vector<double>> values(lines.size());
  Frame frame{{}, basis.period};
  for (size_t i = 0; i < lines.size(); ++i)
    for (int64_t bar : bars)
      frame.include(values[i].emplace_back(lines[i].valueAt(bar)));
  for (const Marker &marker : markers)
    frame.include(marker.value);
  frame.settle();

  // Report.js reads the hover texts from here: x, date and values, a bar each.
  std::string readings, legend, paths;
  for (size_t point = 0; point < bars.size(); ++point) {
    readings += concat(point ? ";" : "", frame.getX(bars[point]), '|',
                       basis.data.formatBar(bars[point]));
    for (const std::vector<double> &line : values)
      readings += concat('|',
                         hangs ? formatGrouped(line[point], 2)
                               : formatAmount(line[point]),
                         unit);
  }
  for (size_t i = 0; i < lines.size(); ++i) {
    legend += element("span", lines[i].label,
                      concat(" class=\"", lines[i].style, '"'));
    std::string path;
    for (size_t point = 0; point < bars.size(); ++point)
      if (std::isfinite(values[i][point]))
        path += concat(frame.getX(bars[point]), ',',
                       frame.getY(values[i][point]), ' ');
    paths.insert(0, concat("<polyline class=\"", lines[i].style, "\" points=\"",
                           hangs ? "0,0 " : "", path, hangs ? "100,0" : "",
                           "\"/>"));
  }
  std::string all;
  if (int64_t count = basis.period.size() * std::ssize(lines);
      std::ssize(bars) < basis.period.size() && count <= detail) {
    detail -= count;
    for (int64_t bar = basis.period.first; bar <= basis.period.last; ++bar)
      for (const Line &line : lines)
        all += concat(&line != lines.data() ? "|"
                      : all.empty()         ? ""
                                            : ";",
                      hangs ? formatGrouped(line.valueAt(bar), 2)
                            : formatAmount(line.valueAt(bar)));
  }
  std::string html = concat(
      "<div class=\"legend\">", legend,
      markers.empty()
          ? ""
          : "<span class=\"buy\">Buy</span><span class=\"sell\">Sell</span>",
      "</div><div class=\"chart", hangs ? " low" : "", "\" data-bars=\"",
      basis.period.size(), "\" data-detail=\"", all, "\" data-readings=\"",
      readings, "\">", drawAxes(basis, frame, unit),
      "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\" role=\"img\" "
      "aria-label=\"",
      escapeHtml(lines.front().label), "\">", paths, "</svg>");
  for (const Marker &marker : markers)
    html += concat("<i class=\"", marker.style,
                   "\" style=\"left:", frame.getX(marker.bar),
                   "%;top:", frame.getY(marker.value), "%\" data-bar=\"",
                   marker.bar - basis.period.first, "\" data-value=\"",
                   formatRounded(marker.value), '"', tip(marker.tip), "></i>");
  return html + "</div>\n";
}

} // namespace bourse::backtest
