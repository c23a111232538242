#include "runtime/market/data/Stocks.h"

#include "bourse/Base/Text.h"
#include "runtime/market/data/Calendar.h"

namespace bourse::rt {

Stocks::Stocks(const PriceData &data) : data(data), clock(0, data.size()) {
  for (const History &history : data.symbols) {
    tickers.push_back(reinterpret_cast<uint64_t>(&history));
    starts.push_back(tickers.size());
    tickers.push_back(history.name.size());
    tickers.resize(tickers.size() + history.name.size() / sizeof(uint64_t) + 1);
    history.name.copy(reinterpret_cast<char *>(&tickers[starts.back() + 1]),
                      history.name.size());
  }
}

const History *Stocks::find(std::string_view name) {
  if (const History *history = data.find(name))
    return history;
  auto parts = parseLonger(name);
  const History *source = parts ? find(parts->second) : nullptr;
  return source ? &getLonger(parts->first, *source) : nullptr;
}

const History &Stocks::getLonger(Span span, const History &history) {
  auto [place, isNew] = longer.try_emplace({history.serial, span});
  if (isNew) {
    place->second = makeLonger(span, data, history);
    place->second.serial = data.symbols.size() + longer.size();
  }
  return place->second;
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
  std::vector<bool> isTaken(data.size());
  for (const Ticks *part : parts)
    for (int64_t own = 0; own < part->size(); ++own)
      isTaken[(*part)[own]] = true;
  std::vector<int32_t> ticks;
  for (int32_t tick = 0; tick < data.size(); ++tick)
    if (isTaken[tick])
      ticks.push_back(tick);
  return place->second = Ticks(std::move(ticks));
}

std::string describeUnknownStock(const PriceData &data, std::string_view name) {
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  while (auto longer = parseLonger(name))
    name = longer->second;
  return concat("there are no prices for \"", abbreviate(name),
                "\"; the symbols loaded are: ", listNames(names),
                " (--data SYMBOL=FILE names a file's symbol)");
}

} // namespace bourse::rt
