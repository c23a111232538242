#include "bourse/Backtest/Prices/Inference/OwnColumns.h"

#include "bourse/Base/Text.h"

#include <numeric>
#include <set>

namespace bourse::backtest {

OwnColumns::OwnColumns(const Layout &layout, const PriceColumns &prices,
                       const PriceOptions &options, PriceTable &table) {
  if (options.headings.empty() && !options.isSeries)
    return;
  std::set<std::string> wanted;
  for (std::string_view heading : options.headings)
    wanted.insert(foldCase(heading));
  std::vector<int> own = prices.own;
  if (own.empty()) {
    own.resize(layout.header.size());
    std::iota(own.begin(), own.end(), 0);
  }
  std::map<std::string, size_t> kept;
  for (int place : own) {
    std::string heading = unescapeQuotes(layout.header[place]);
    if (heading.empty() || place == layout.date || place == layout.timeOfDay ||
        place == layout.symbol)
      continue;
    table.headings.push_back(heading);
    if (!wanted.contains("") && !wanted.contains(foldCase(heading)))
      continue;
    auto [twin, isNew] = kept.try_emplace(foldCase(heading), places.size());
    if (isNew) {
      table.columns.push_back({heading});
      places.push_back(place);
    } else {
      table.columns[twin->second].fault =
          concat(table.path, " has two columns headed \"", abbreviate(heading),
                 "\"; rename one");
    }
  }
}

void OwnColumns::read(const Row &row, DecimalMark mark,
                      PriceTable &table) const {
  for (size_t index = 0; index < places.size(); ++index) {
    Column &column = table.columns[index];
    std::string_view cell = row[places[index]];
    std::optional<double> figure = parseFigure(cell, mark);
    column.values.push_back(figure.value_or(notANumber));
    if (!figure && !isMissing(cell) && column.fault.empty())
      column.fault = concat("the column \"", abbreviate(column.heading),
                            "\" has '", abbreviate(cell), "' at ", table.path,
                            ':', row.line, ", which is not a number");
  }
}

} // namespace bourse::backtest
