#include "bourse/Backtest/Prices/Resampling.h"

#include "bourse/Backtest/Prices/Inference/Gathering.h"
#include "bourse/Base/Error.h"

#include <utility>

namespace bourse::backtest {

using namespace std::chrono;

/// Gives a table with the same columns and no rows.
static PriceTable takeRows(PriceTable &table) {
  PriceTable rows{.bars = std::exchange(table.bars, {}),
                  .columns = table.columns,
                  .lines = std::exchange(table.lines, {}),
                  .offsets = std::exchange(table.offsets, {}),
                  .tradeTimes = std::exchange(table.tradeTimes, {})};
  for (Column &column : table.columns)
    column.values.clear();
  return rows;
}

static void copyRow(const PriceTable &from, size_t row, Time time,
                    PriceTable &to) {
  Bars::forEachColumn([&](auto column) {
    (to.bars.*column).push_back((from.bars.*column)[row]);
  });
  to.bars.times.push_back(time);
  to.lines.push_back(from.lines.empty() ? 0 : from.lines[row]);
  if (!from.offsets.empty())
    to.offsets.push_back(from.offsets[row]);
  for (size_t index = 0; index < to.columns.size(); ++index)
    to.columns[index].values.push_back(from.columns[index].values[row]);
}

void joinTrades(std::span<PriceTable *> tables, Time::duration length) {
  PriceTable &whole = *tables.front();
  auto isAlike = [&](const PriceTable *table) {
    return !table->tradeTimes.empty() &&
           table->offsets.empty() == whole.offsets.empty() &&
           table->headings == whole.headings;
  };
  if (tables.size() < 2 || !std::ranges::all_of(tables, isAlike))
    return;
  Gatherer gatherer(whole, length);
  for (PriceTable *table : tables) {
    PriceTable rows = takeRows(*table);
    for (size_t row = 0; row < rows.bars.size(); ++row) {
      copyRow(rows, row, rows.tradeTimes[row].first, whole);
      gatherer.takeLastRow(rows.tradeTimes[row].second, /*keepsRivals=*/true);
    }
  }
  gatherer.finish();
}

static void gather(Listing &listing, Time::duration length,
                   const std::string &path) {
  History &history = listing.history;
  PriceTable table{.bars = std::move(history.bars),
                   .columns = std::move(history.columns),
                   .offsets = std::move(listing.offsets)};
  PriceTable rows = takeRows(table);
  Gatherer gatherer(table, length);
  const std::vector<Time> &times = rows.bars.times;
  for (size_t row = 0; row < times.size(); ++row) {
    Time start = times[row], end = start + listing.spacing.length;
    if (row + 1 < times.size() && times[row + 1] > start)
      end = std::min(end, times[row + 1]);
    if (findBarStart(end - 1us, length) != findBarStart(start, length))
      failIn(path, "the bar of ", history.name, " at ",
             formatTime(start, history.isIntraday), " is ",
             listing.spacing.describe(),
             " long, and would straddle two of the bars that --bars asks for; "
             "give a "
             "length that holds whole ones, counted from midnight");
    copyRow(rows, row, start, table);
    gatherer.takeLastRow(start);
  }
  gatherer.finish();
  history.bars = std::move(table.bars);
  history.columns = std::move(table.columns);
  listing.offsets = std::move(table.offsets);
}

void resample(Listing &listing, Time::duration length, bool areMade,
              const std::string &path) {
  if (!areMade)
    gather(listing, length, path);
  listing.history.isIntraday = length < days(1);
  listing.spacing = {length < days(1)    ? Spacing::Intraday
                     : length == days(1) ? Spacing::Daily
                                         : Spacing::Days,
                     length};
}

} // namespace bourse::backtest
