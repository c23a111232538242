// What a reader of a finished run should know before trusting it.

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Base/Text.h"

namespace bourse::backtest {

static std::string describeLeverage(const Result &result) {
  double leverage = result.statistics.maxLeverage;
  if (result.basis.terms.leverage > 0 || leverage <= 2)
    return "";
  return concat("the positions grew to ", formatGrouped(leverage, 2),
                " times the equity, which few brokers allow; --leverage N sets "
                "a limit");
}

static std::string describeDoubt(const Statistics &statistics) {
  if (statistics.doubtfulBars == 0)
    return "";
  return concat(
      "in ", plural(static_cast<int64_t>(statistics.doubtfulBars), "bar"),
      " it mattered whether the high or the low came first; the worse "
      "was taken, at a cost of ",
      formatGrouped(statistics.doubtfulCost, 2),
      " in all, and shorter bars would tell");
}

static std::string describeLargeFills(const Result &result) {
  std::string first;
  int64_t count = 0;
  for (const Posting &fill : result.postings) {
    if (!fill.isFill())
      continue;
    const History &history = result.basis.data.symbols[fill.symbol];
    if (std::fabs(fill.units) <= history.leastVolume)
      continue;
    double volume = history.bars.volume[history.ticks.getLatest(fill.bar)];
    if (std::fabs(fill.units) > volume && count++ == 0)
      first = concat("the fill of ", formatRounded(std::fabs(fill.units)), ' ',
                     history.name, " on ", result.formatDate(fill),
                     " is larger than that bar's volume of ",
                     formatRounded(volume));
  }
  if (count == 0)
    return "";
  return concat(
      first, count == 1 ? "" : concat(" (and ", count - 1, " more like it)"),
      "; a real order of that size would move the price, or not fill");
}

static std::string describeRestarts(const Result &result) {
  if (result.droppedPositions == 0)
    return "";
  return concat("--restart-folds dropped ",
                plural(result.droppedPositions, "open position"),
                " between folds, without costs and without closing a trade; "
                "leave it out to keep one account");
}

std::vector<std::string> Result::listWarnings() const {
  std::vector<std::string> warnings = {
      describeLeverage(*this), describeDoubt(statistics),
      describeLargeFills(*this), describeRestarts(*this)};
  std::erase(warnings, "");
  return warnings;
}

} // namespace bourse::backtest
