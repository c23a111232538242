#include "runtime/market/data/PriceData.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

const Column *History::findColumn(std::string_view heading) const {
  std::string wanted = foldCase(heading);
  for (const Column &column : columns)
    if (foldCase(column.heading) == wanted)
      return &column;
  return nullptr;
}

PriceData::PriceData(std::vector<History> histories, Timeline timeline,
                     std::vector<History> series)
    : symbols(std::move(histories)), series(std::move(series)),
      timeline(std::move(timeline)) {
  for (std::vector<History> *group : {&symbols, &this->series})
    for (History &history : *group) {
      history.padColumns();
      byName[history.name] = byUpperName[toUpper(history.name)] = &history;
      history.serial = byName.size();
    }
  for (const History &history : symbols) {
    isIntraday |= history.isIntraday;
    hasNegativePrices |= std::ranges::min(history.bars.close) <= 0;
  }
  for (const Event &event : this->timeline.events)
    if (History &history = symbols[event.symbol]; event.kind == Event::Dividend)
      history.dividendTotals.emplace_back(
          event.tick, history.getDividends(event.tick) + event.amount);
}

const History *PriceData::find(std::string_view name) const {
  if (auto found = byName.find(name); found != byName.end())
    return found->second;
  auto found = byUpperName.find(toUpper(name));
  return found == byUpperName.end() ? nullptr : found->second;
}

double PriceData::read(const History &history, Indicator kind,
                       int64_t bar) const {
  if (kind == Indicator::Listed)
    return history.isListed(bar);
  if (kind == Indicator::NewBar)
    return history.hasNewBar(bar);
  if (kind != Indicator::FirstOfDay)
    return history.bars.get(kind)[bar];
  return bar == 0 ||
         getDay(getStamp(history, bar)) != getDay(getStamp(history, bar - 1));
}

double PriceData::countDaysTo(int64_t tick) const {
  const std::vector<Time> &times =
      timeline.instants.empty() ? timeline.stamps : timeline.instants;
  return countDays(times[tick] - times[tick - 1]);
}

std::string PriceData::formatBar(int64_t tick, const History &history) const {
  int64_t own = history.ticks.find(tick);
  if (own < 0 || !history.isIntraday || !history.isInTime(tick - 1, own))
    return formatBar(tick);
  return formatTime(getStamp(history, own), isIntraday);
}

} // namespace bourse::rt
