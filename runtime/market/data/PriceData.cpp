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
    bounds = {std::min(bounds.first, ranges[range].first),
              std::max(bounds.second, ranges[range].second)};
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
  measureRanges();
  for (const Event &event : this->timeline.events)
    if (History &history = symbols[event.symbol]; event.kind == Event::Dividend)
      history.dividendTotals.emplace_back(
          event.tick, history.getDividends(event.tick) + event.amount);
}

void PriceData::measureRanges() {
  for (History &history : symbols) {
    history.ranges.clear();
    auto &[allLowest, allHighest] = history.wholeRange = {infinity, -infinity};
    const Bars &bars = history.bars;
    for (size_t first = 0; first < bars.size(); first += History::rangeBars) {
      double lowest = infinity, highest = -infinity;
      for (size_t at = first, end = std::min<size_t>(first + History::rangeBars,
                                                     bars.size());
           at < end; ++at) {
        lowest = std::min(
            lowest, std::min({bars.open[at], bars.low[at], bars.close[at]}));
        highest = std::max(
            highest, std::max({bars.open[at], bars.high[at], bars.close[at]}));
      }
      history.ranges.emplace_back(lowest, highest);
      allLowest = std::min(allLowest, lowest);
      allHighest = std::max(allHighest, highest);
    }
    double least = infinity, most = 0;
    for (double volume : bars.volume)
      least = std::min(least, volume), most = std::max(most, volume);
    history.leastVolume = most > 0 ? least : infinity;
    hasNegativePrices |= allLowest <= 0 && std::ranges::min(bars.close) <= 0;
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
