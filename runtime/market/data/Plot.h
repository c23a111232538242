// A line that a program draws in its report.
#ifndef BOURSE_RUNTIME_MARKET_DATA_PLOT_H
#define BOURSE_RUNTIME_MARKET_DATA_PLOT_H

#include <string>
#include <vector>

namespace bourse::rt {

struct Plot {
  std::string name;
  /// By tick, as far as the last that has a value.
  std::vector<double> values;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_PLOT_H
