// Line charts whose size does not depend on the number of bars.
#ifndef BOURSE_BACKTEST_REPORT_CHART_H
#define BOURSE_BACKTEST_REPORT_CHART_H

#include "bourse/Backtest/Results/Basis.h"

namespace bourse::backtest {

struct Chart {
  struct Line {
    std::string_view label;
    /// A class in Report.css.
    std::string_view style;
    /// The value at a bar of the timeline, or NaN.
    std::function<double(int64_t)> valueAt;
  };
  struct Marker {
    int64_t bar;
    double value;
    std::string_view style;
    std::string tip;
  };

  /// Draws at most `points` bars, keeping the first line's peaks and troughs.
  /// If `detail` allows for the values of all bars, it keeps them for zooming,
  /// and takes their number off.
  std::string draw(const Basis &basis, int64_t points, int64_t &detail) const;

  std::vector<Line> lines;
  std::vector<Marker> markers;
  std::string_view unit;
  /// Whether to fill the area between the first line and the top.
  bool hangs = false;
};

/// A price or an amount, with as many decimals as its size calls for.
std::string formatAmount(double value);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_REPORT_CHART_H
