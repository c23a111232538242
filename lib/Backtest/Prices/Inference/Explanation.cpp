#include "bourse/Backtest/Prices/Inference/Explanation.h"

namespace bourse::backtest {

std::vector<std::string> listUses(const Layout &layout) {
  static constexpr std::string_view roles[] = {
      "open", "high", "low", "close", "adjusted close", "volume"};
  std::vector<std::string> uses(layout.width);
  auto use = [&](int column, std::string_view role,
                 std::string_view symbol = "") {
    if (static_cast<size_t>(column) < uses.size())
      uses[column] = concat(role, symbol.empty() ? "" : " of ", symbol);
  };
  use(layout.date, layout.month == noColumn ? "date" : "year");
  use(layout.month, "month");
  use(layout.day, "day");
  use(layout.hour, "hour");
  use(layout.minute, "minute");
  use(layout.timeOfDay, "time of day");
  use(layout.symbol, "symbol");
  for (const PriceColumns &prices : layout.prices) {
    for (size_t role = 0; role < prices.columns.size(); ++role)
      use(prices.columns[role], roles[role], prices.symbol);
    for (size_t role = 0; role < prices.asks.size(); ++role)
      if (prices.asks[role] != noColumn) {
        use(prices.columns[role],
            concat("bid; the ", roles[role], " is the mean of bid and ask"));
        use(prices.asks[role], "ask");
      }
    use(prices.downVolume, "added to the volume");
    use(prices.divisor, "adjustment factor");
    use(prices.spareVolume, "volume, if the other is all zeros", prices.symbol);
    use(prices.dividend, "dividend", prices.symbol);
    use(prices.split, "split", prices.symbol);
  }
  return uses;
}

std::string listPassedOver(const Layout &layout) {
  std::vector<std::string> uses = listUses(layout), names;
  for (size_t column = 0; column < uses.size(); ++column)
    if (uses[column].empty())
      names.push_back(layout.header.empty() || layout.header[column].empty()
                          ? concat("column ", column + 1)
                          : std::string(layout.header[column]));
  return listNames({names.begin(), names.end()});
}

std::string explain(const Layout &layout, std::optional<DateOrder> order) {
  static constexpr std::string_view orders[] = {
      "day first (dmy)", "month first (mdy)", "year first (ymd)"};
  static constexpr std::string_view separators[] = {"comma", "semicolon", "tab",
                                                    "|", "blanks"};
  std::vector<std::string> uses = listUses(layout);
  std::string text = concat(
      "  separator: ",
      separators[std::string_view(",;\t| ").find(layout.rows.getSeparator())],
      "\n  date order: ",
      order                         ? orders[static_cast<size_t>(*order)]
      : layout.dates.format.empty() ? "as each date shows"
                                    : layout.dates.format,
      '\n');
  for (size_t column = 0; column < uses.size(); ++column)
    text += concat(
        "  column ", column + 1,
        layout.header.empty() ? "" : concat(" '", layout.header[column], '\''),
        ": ", uses[column].empty() ? "passed over" : uses[column],
        std::ranges::count(layout.toldByValues, column) ? ", told by its values"
                                                        : "",
        '\n');
  if (layout.priceUnit != 1)
    text += "  the prices are in billionths\n";
  return text;
}

} // namespace bourse::backtest
