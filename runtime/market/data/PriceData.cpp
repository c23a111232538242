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

std::pair<double, double> History::boundCloses(int64_t first,
                                               int64_t last) const {
  std::pair bounds(infinity, -infinity);
  for (int64_t range = ticks.getLatest(first) / rangeBars,
               end = ticks.getLatest(last) / rangeBars;
       range <= end; ++range)
    bounds = {std::min(bounds.first, closeRanges[range].first),
              std::max(bounds.second, closeRanges[range].second)};
  return bounds;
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
  for (History &history : symbols) {
    isIntraday |= history.isIntraday;
    history.dividendTotals.clear();
  }
  measureCloses();
  for (const Event &event : this->timeline.events)
    if (History &history = symbols[event.symbol]; event.kind == Event::Dividend)
      history.dividendTotals.emplace_back(
          event.tick, history.getDividends(event.tick) + event.amount);
}

void PriceData::measureCloses() {
  for (History &history : symbols) {
    history.closeRanges.clear();
    auto &[allLowest, allHighest] = history.wholeRange = {infinity, -infinity};
    for (std::span<const double> rest = history.bars.close; !rest.empty();) {
      double lowest = rest.front(), highest = lowest;
      size_t count = std::min<size_t>(rest.size(), History::rangeBars);
      for (double close : rest.first(count))
        lowest = std::min(lowest, close), highest = std::max(highest, close);
      history.closeRanges.emplace_back(lowest, highest);
      allLowest = std::min(allLowest, lowest);
      allHighest = std::max(allHighest, highest);
      hasNegativePrices |= lowest <= 0;
      rest = rest.subspan(count);
    }
  }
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

std::string PriceData::formatBar(int64_t tick, const History &history) const {
  int64_t own = history.ticks.find(tick);
  if (own < 0 || !history.isIntraday || !history.isInTime(tick - 1, own))
    return formatBar(tick);
  return formatTime(getStamp(history, own), isIntraday);
}

} // namespace bourse::rt
