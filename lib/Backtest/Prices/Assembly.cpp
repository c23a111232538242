

#include "bourse/Backtest/Prices/Assembly.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>
#include <map>
#include <numeric>

namespace bourse::backtest {
namespace {
/// A bar of one of a symbol's tables.
struct BarSource {
  Time getTime() const { return table->bars.times[index]; }
  std::string describe() const {
    return concat(table->path, ':', table->lines[index]);
  }

  const PriceTable *table;
  size_t index;
};
} // namespace

static Bars mergeTables(std::span<PriceTable *> tables) {
  Bars &first = tables.front()->bars;
  if (tables.size() == 1 &&
      std::ranges::adjacent_find(first.times, std::greater_equal()) ==
          first.times.end())
    return std::move(first);

  std::vector<BarSource> sources;
  for (const PriceTable *table : tables)
    for (size_t index = 0; index < table->bars.size(); ++index)
      sources.push_back({table, index});
  std::ranges::sort(sources, {}, [](const BarSource &source) {
    return std::tuple(source.getTime(), source.table, source.index);
  });
  Bars merged;
  merged.times.reserve(sources.size());
  Bars::forEachColumn(
      [&](auto column) { (merged.*column).reserve(sources.size()); });
  const BarSource *previous = nullptr;
  for (const BarSource &source : sources) {
    bool repeats = previous && previous->getTime() == source.getTime();
    Bars::forEachColumn([&](auto column) {
      double value = (source.table->bars.*column)[source.index];
      if (!repeats)
        (merged.*column).push_back(value);
      else if ((merged.*column).back() != value)
        failIn(source.describe(), "this row and ", previous->describe(),
               " give different figures for ", source.table->symbol, " on ",
               formatTime(source.getTime(),
                          source.getTime() != getDay(source.getTime())),
               "; remove one of them");
    });
    if (!repeats)
      merged.times.push_back(source.getTime());
    previous = &source;
  }
  for (PriceTable *table : tables)
    table->bars = {};
  return merged;
}

/// Names the split that would explain a price falling by `ratio` overnight.
static std::optional<std::string> describeSplit(double ratio) {
  double factor = std::max(ratio, 1 / ratio);
  if (std::fabs(ratio / 1.5 - 1) < 0.02)
    return "3-for-2 split";
  double whole = std::round(factor);
  if (!(ratio > 0) || !std::isfinite(factor) || whole < 2 ||
      std::fabs(factor / whole - 1) > 0.08)
    return std::nullopt;
  return ratio > 1 ? concat(formatRounded(whole), "-for-1 split")
                   : concat("1-for-", formatRounded(whole), " reverse split");
}

static void warnOfSplits(const History &history, const std::string &path,
                         std::vector<Warning> &warnings) {
  constexpr int mostWarnings = 10;
  const Bars &bars = history.bars;
  int found = 0;
  for (size_t i = 1; i < bars.size() && found < mostWarnings; ++i) {
    double before = bars.close[i - 1];
    if (before < bars.open[i] * 1.4 && before > bars.open[i] * 0.6)
      continue;
    if (std::optional<std::string> split =
            describeSplit(before / bars.open[i])) {
      ++found;
      warnings.push_back(
          {path,
           concat(history.name, " jumps from ", formatRounded(before), " to ",
                  formatRounded(bars.open[i]), " on ",
                  formatTime(bars.times[i], false), ", which looks like a ",
                  *split, "; if so, use prices adjusted for it")});
    }
  }
}

static std::vector<Time> buildTimeline(std::vector<History> &symbols) {
  bool isIntraday = std::ranges::any_of(symbols, &History::isIntraday);
  std::vector<Time> timeline, united;
  for (History &history : symbols) {
    std::vector<Time> &times = history.bars.times;
    // Beside intraday bars, a day's close is known only when the day is over.
    if (!history.isIntraday)
      for (Time &time : times)
        time = isIntraday ? getEndOfDay(time) : getDay(time);
    if (times == timeline)
      continue;
    united.clear();
    std::ranges::set_union(timeline, times, std::back_inserter(united));
    timeline.swap(united);
  }
  for (History &history : symbols) {
    std::vector<Time> times = std::move(history.bars.times);
    auto place = std::ranges::lower_bound(timeline, times.front());
    history.firstBar = place - timeline.begin();
    if (place[std::ssize(times) - 1] == times.back())
      continue;
    history.timelineBars.reserve(times.size());
    for (Time time : times) {
      place = std::find(place, timeline.end(), time);
      history.timelineBars.push_back(
          static_cast<int32_t>(place - timeline.begin()));
    }
  }
  return timeline;
}

PriceData assemblePrices(std::vector<PriceTable> tables,
                         std::vector<Warning> &warnings) {
  std::map<std::string, std::vector<PriceTable *>> groups;
  for (PriceTable &table : tables)
    groups[toUpper(table.symbol)].push_back(&table);
  std::vector<History> symbols;
  symbols.reserve(groups.size());
  for (auto &[upperName, group] : groups) {
    History &history = symbols.emplace_back();
    history.name = group.front()->symbol;
    history.index = static_cast<int32_t>(symbols.size() - 1);
    history.bars = mergeTables(group);
    history.isAdjusted = std::ranges::any_of(group, &PriceTable::isAdjusted);
    const std::vector<Time> &times = history.bars.times;
    history.isIntraday =
        std::ranges::adjacent_find(times, {}, getDay) != times.end();
    warnOfSplits(history, group.front()->path, warnings);
  }
  std::vector<Time> timeline = buildTimeline(symbols);
  return {std::move(symbols), std::move(timeline)};
}

} // namespace bourse::backtest
