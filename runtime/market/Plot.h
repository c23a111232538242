// A line that a program draws in its report.
#ifndef BOURSE_RUNTIME_MARKET_PLOT_H
#define BOURSE_RUNTIME_MARKET_PLOT_H

#include <string>
#include <vector>

namespace bourse::rt {

struct Plot {
  std::string name;
  /// By step, as far as the last that has a value.
  std::vector<double> values;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_PLOT_H
