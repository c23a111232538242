// Line charts whose size does not depend on the number of bars.
#ifndef BOURSE_BACKTEST_REPORT_CHART_H
#define BOURSE_BACKTEST_REPORT_CHART_H

#include "bourse/Backtest/Results/Basis.h"

#include <cmath>

namespace bourse::backtest {

/// A range of values, in round steps.
struct Scale {
  void include(double value);
  /// Widens the range to round numbers.
  void settle();

  int countSteps() const {
    return static_cast<int>(std::lround((high - low) / step));
  }
  double getValue(int steps) const { return low + steps * step; }
  std::string spell(int steps) const;
  double getShare(double value) const {
    return std::clamp((value - low) / (high - low), 0.0, 1.0);
  }

  double low = infinity, high = -infinity, step = 1;
};

/// Labels where the years begin, or in a shorter run the months, days or hours.
std::string drawTimeAxis(const Basis &basis);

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
