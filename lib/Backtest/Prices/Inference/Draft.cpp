#include "bourse/Backtest/Prices/Inference/Draft.h"

namespace bourse::backtest {

template <typename Item>
static void moveOnto(std::vector<Item> &earlier, std::vector<Item> &later) {
  earlier.insert(earlier.end(), later.begin(), later.end());
  later = std::vector<Item>();
}

bool Draft::append(Draft &&later) {
  PriceTable &more = later.table;
  hasUnzoned |= later.hasUnzoned;
  if ((table.isAdjusted && later.hasUnadjusted) ||
      (hasUnzoned && !(table.offsets.empty() && more.offsets.empty())))
    return false;
  for (auto [day, amount] : more.dividends)
    table.dividends[day] = amount;
  for (auto [day, ratio] : more.splits)
    table.splits[day] = ratio;
  if (!own || !later.own)
    return !later.own;
  for (size_t index = 0; index < table.columns.size(); ++index) {
    Column &column = table.columns[index];
    moveOnto(column.values, more.columns[index].values);
    if (column.fault.empty())
      column.fault = more.columns[index].fault;
  }
  Bars::forEachColumn(
      [&](auto column) { moveOnto(table.bars.*column, more.bars.*column); });
  moveOnto(table.bars.times, more.bars.times);
  moveOnto(table.lines, more.lines);
  moveOnto(table.offsets, more.offsets);
  moveOnto(spareVolume, later.spareVolume);
  table.isAdjusted |= more.isAdjusted;
  table.lacksOpens |= more.lacksOpens;
  return true;
}

} // namespace bourse::backtest
