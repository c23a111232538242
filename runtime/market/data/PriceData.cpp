#include "runtime/market/data/PriceData.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

PriceData::PriceData(std::vector<History> histories, Timeline timeline)
    : symbols(std::move(histories)), timeline(std::move(timeline)) {
  for (History &history : symbols) {
    history.padColumns();
    history.serial = history.index + 1;
    isIntraday |= history.isIntraday;
    hasNegativePrices |= std::ranges::min(history.bars.close) <= 0;
    byName[history.name] = byUpperName[toUpper(history.name)] = &history;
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

bool PriceData::isFirstOfDay(const History &history, int64_t own) const {
  return own == 0 ||
         getDay(getStamp(history, own)) != getDay(getStamp(history, own - 1));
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
