#include "runtime/market/PriceData.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

PriceData::PriceData(std::vector<History> histories, std::vector<Time> timeline)
    : symbols(std::move(histories)), timeline(std::move(timeline)) {
  for (const History &history : symbols) {
    isIntraday |= history.isIntraday;
    byName[history.name] = byUpperName[toUpper(history.name)] = &history;
  }
}

const History *PriceData::find(std::string_view name) const {
  if (auto found = byName.find(name); found != byName.end())
    return found->second;
  auto found = byUpperName.find(toUpper(name));
  return found == byUpperName.end() ? nullptr : found->second;
}

} // namespace bourse::rt
