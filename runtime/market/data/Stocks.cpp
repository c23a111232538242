#include "runtime/market/data/Stocks.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

Stocks::Stocks(const PriceData &data) : data(data), clock(0, data.size()) {
  size_t longest = 0;
  for (const History &history : data.symbols)
    longest = std::max(longest, history.name.size());
  // Each has its length, its letters and a zero.
  tickerShift = std::bit_width(sizeof(uint64_t) + longest);
  tickers.resize((data.symbols.size() << tickerShift) / sizeof(uint64_t));
  for (const History &history : data.symbols) {
    uint64_t *words = &tickers[getFirstWord(history)];
    words[0] = history.name.size();
    history.name.copy(reinterpret_cast<char *>(words + 1), history.name.size());
  }
}

const History *Stocks::find(std::string_view name) {
  if (const History *history = data.find(name))
    return history;
  auto parts = parseLonger(name);
  const History *source =
      parts && parts->first.isValid() ? find(parts->second) : nullptr;
  return source ? &getLonger(parts->first, *source) : nullptr;
}

const History &Stocks::getLonger(BarLength length, const History &history) {
  auto [place, isNew] = longer.try_emplace({history.serial, length});
  if (isNew) {
    place->second = makeLonger(length, data, history);
    place->second.serial =
        data.symbols.size() + data.series.size() + longer.size();
  }
  return place->second;
}

const Schedule &Stocks::getSchedule() {
  return schedule ? *schedule : schedule.emplace(data);
}

int64_t Stocks::getSlot(std::string_view key) {
  if (slots.empty())
    for (const History &history : data.symbols)
      slots[history.name] = history.index;
  if (auto found = slots.find(key); found != slots.end())
    return found->second;
  return slots.emplace(keys.emplace_back(key), slots.size()).first->second;
}

const Ticks &Stocks::unite(std::vector<const Ticks *> parts) {
  if (parts.empty())
    return clock;
  if (std::ranges::all_of(parts, [&](const Ticks *part) {
        return part->isKnownToBe(*parts.front());
      }))
    return *parts.front();
  std::ranges::sort(parts);
  parts.erase(std::ranges::unique(parts).begin(), parts.end());
  auto [place, isNew] = unions.try_emplace(parts);
  if (!isNew)
    return place->second;
  std::vector<int64_t> moments, more, united;
  for (const Ticks *part : parts) {
    more.resize(part->size());
    for (int64_t own = 0; own < part->size(); ++own)
      more[own] = (*part)[own];
    united.clear();
    std::ranges::set_union(moments, more, std::back_inserter(united),
                           isEarlierMoment);
    moments.swap(united);
  }
  return place->second = Ticks(std::move(moments));
}

std::string describeUnknownStock(const PriceData &data, std::string_view name) {
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  for (const History &history : data.series)
    names.push_back(history.name);
  while (auto longer = parseLonger(name)) {
    if (!longer->first.isValid())
      return concat("every(...) is given ",
                    formatRounded(longer->first.minutes),
                    " minutes, but needs a whole number from 1 to 1,440");
    name = longer->second;
  }
  return concat("there are no prices for \"", abbreviate(name),
                "\"; the symbols loaded are: ", listNames(names),
                " (--data SYMBOL=FILE names a file's symbol)");
}

std::string describeUnknownColumn(const History &history,
                                  std::string_view heading) {
  std::string list;
  for (const std::string &each : history.headings)
    list += concat(list.empty() ? "\"" : ", \"", each, '"');
  return concat(history.name, " has no column \"", abbreviate(heading), "\"; ",
                list.empty() ? "its file has no headings"
                             : "its columns are: " + abbreviate(list, 2000));
}

} // namespace bourse::rt
