#include "bourse/Backtest/Prices/Inference/Gathering.h"

#include "bourse/Base/Numbers.h"

#include <utility>

namespace bourse::backtest {

using namespace std::chrono;

Time findBarStart(Time time, Time::duration length) {
  Time origin = length > days(1) ? Time() : Time(getDay(time));
  return time - ((time - origin) % length + length) % length;
}

void Gatherer::takeLastRow(Time last, bool keepsRivals) {
  Bars &bars = table.bars;
  size_t row = bars.size() - 1;
  Time first =
      std::exchange(bars.times[row], findBarStart(bars.times[row], length));
  Offset offset =
      table.offsets.empty() || length > 1h ? Offset(0) : table.offsets[row];
  size_t bar =
      places.try_emplace(places.end(), {bars.times[row], offset}, row)->second;
  if (bar == row || (keepsRivals && first <= table.tradeTimes[bar].second &&
                     last >= table.tradeTimes[bar].first)) {
    table.tradeTimes.emplace_back(first, last);
    return;
  }
  // Rows of one time keep the order of their file.
  auto &[earliest, latest] = table.tradeTimes[bar];
  if (first < earliest)
    bars.open[bar] = bars.open[row];
  if (last >= latest)
    bars.close[bar] = bars.close[row];
  for (Column &column : table.columns) {
    if (last >= latest)
      column.values[bar] = column.values[row];
    column.values.pop_back();
  }
  earliest = std::min(earliest, first);
  latest = std::max(latest, last);
  bars.high[bar] = std::max(bars.high[bar], bars.high[row]);
  bars.low[bar] = std::min(bars.low[bar], bars.low[row]);
  bars.volume[bar] += bars.volume[row];
  Bars::forEachColumn([&](auto column) { (bars.*column).pop_back(); });
  bars.times.pop_back();
  table.lines.pop_back();
  table.offsets.resize(std::min(table.offsets.size(), row));
}

void Gatherer::finish() {
  for (double &volume : table.bars.volume)
    if (!isWhole(volume))
      volume = parseNumber(formatRounded(volume)).value_or(volume);
}

} // namespace bourse::backtest
