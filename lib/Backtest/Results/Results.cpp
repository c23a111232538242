#include "bourse/Backtest/Results/Results.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include <cmath>

namespace bourse::backtest {

Result::Result(const Basis &basis, const Ledger &ledger)
    : basis(basis), fills(ledger.fills) {
  equity.compute(basis, ledger);
  statistics = computeStatistics(basis, ledger, equity);
}

std::string Result::describePeriod() const {
  const PriceData &data = basis.data;
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  return concat(names.size() > 6 ? plural(std::ssize(names), "symbol")
                                 : listNames(names),
                ", ", data.formatBar(basis.period.first), " to ",
                data.formatBar(basis.period.last));
}

std::string Result::describeAdjustment() const {
  std::vector<std::string_view> names;
  for (const History &history : basis.data.symbols)
    if (history.isAdjusted)
      names.push_back(history.name);
  if (names.empty())
    return "";
  return concat("Prices of ", listNames(names),
                " are adjusted for splits and dividends (--raw-prices turns "
                "this off).");
}

std::string Result::formatSummary() const {
  constexpr size_t width = 34;
  std::string text = concat("\nBacktest of ", describePeriod(), '\n');
  for (const Figure &figure : getFigures()) {
    std::string value = figure.format(statistics);
    size_t used = std::min(width - 1, figure.label.size() + value.size());
    text +=
        concat("  ", figure.label, std::string(width - used, ' '), value, '\n');
  }
  if (std::string note = describeAdjustment(); !note.empty())
    text += note + '\n';
  return text;
}

std::string Result::formatJson() const {
  std::string text = concat(
      "{\n  \"start\": \"", basis.data.formatBar(basis.period.first),
      "\",\n  \"end\": \"", basis.data.formatBar(basis.period.last), '"');
  for (const Figure &figure : getFigures())
    text += concat(",\n  \"", figure.key,
                   "\": ", formatForFile(statistics.*figure.field, "null"));
  return text + "\n}\n";
}

std::string Result::formatTrades() const {
  std::string text = "date,symbol,side,quantity,price,commission\n";
  for (const Fill &fill : fills)
    text += concat(basis.data.formatBar(fill.bar), ',',
                   formatCsvText(basis.data.symbols[fill.symbol].name),
                   fill.units > 0 ? ",buy," : ",sell,",
                   formatForFile(std::fabs(fill.units)), ',',
                   formatForFile(fill.price), ',',
                   formatForFile(fill.commission), '\n');
  return text;
}

std::string Result::formatEquity() const {
  std::string text = "date,equity,cash\n";
  double cash = basis.terms.cash;
  auto fill = fills.begin();
  int64_t bar = basis.period.first;
  for (double value : equity.values) {
    for (; fill != fills.end() && fill->bar == bar; ++fill)
      cash = fill->cashAfter;
    text += concat(basis.data.formatBar(bar++), ',', formatForFile(value), ',',
                   formatForFile(cash), '\n');
  }
  return text;
}

} // namespace bourse::backtest
