#include "runtime/market/backtest/Results.h"

#include "runtime/market/prices/Csv.h"
#include "runtime/support/Numbers.h"
#include "runtime/support/Text.h"

#include <cmath>

namespace bourse::rt {

std::string formatForFile(double number, std::string_view undefined) {
  return std::isfinite(number) ? formatRounded(number) : std::string(undefined);
}

Results::Results(const Setup &setup, const Ledger &ledger)
    : setup(setup), ledger(ledger) {
  equity.compute(setup, ledger);
  statistics = computeStatistics(setup, ledger, equity);
}

std::string Results::describePeriod() const {
  const PriceData &data = setup.data;
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  return concat(names.size() > 6 ? plural(std::ssize(names), "symbol")
                                 : listNames(names),
                ", ", data.formatBar(setup.period.first), " to ",
                data.formatBar(setup.period.last));
}

std::string Results::describeAdjustment() const {
  std::vector<std::string_view> names;
  for (const History &history : setup.data.symbols)
    if (history.isAdjusted)
      names.push_back(history.name);
  if (names.empty())
    return "";
  return concat("Prices of ", listNames(names),
                " are adjusted for splits and dividends (--raw-prices turns "
                "this off).");
}

std::string Results::formatSummary() const {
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

std::string Results::formatJson() const {
  std::string text = concat(
      "{\n  \"start\": \"", setup.data.formatBar(setup.period.first),
      "\",\n  \"end\": \"", setup.data.formatBar(setup.period.last), '"');
  for (const Figure &figure : getFigures())
    text += concat(",\n  \"", figure.key,
                   "\": ", formatForFile(statistics.*figure.field, "null"));
  return text + "\n}\n";
}

std::string Results::formatTrades() const {
  std::string text = "date,symbol,side,quantity,price,commission\n";
  for (const Fill &fill : ledger.fills)
    text += concat(setup.data.formatBar(fill.bar), ',',
                   formatCsvText(setup.data.symbols[fill.symbol].name),
                   fill.units > 0 ? ",buy," : ",sell,",
                   formatForFile(std::fabs(fill.units)), ',',
                   formatForFile(fill.price), ',',
                   formatForFile(fill.commission), '\n');
  return text;
}

std::string Results::formatEquity() const {
  std::string text = "date,equity,cash\n";
  double cash = setup.terms.cash;
  auto fill = ledger.fills.begin();
  int64_t bar = setup.period.first;
  for (double value : equity.values) {
    for (; fill != ledger.fills.end() && fill->bar == bar; ++fill)
      cash = fill->cashAfter;
    text += concat(setup.data.formatBar(bar++), ',', formatForFile(value), ',',
                   formatForFile(cash), '\n');
  }
  return text;
}

} // namespace bourse::rt
