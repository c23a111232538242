#include "runtime/market/data/LongerBars.h"

#include "bourse/Base/Text.h"
#include "runtime/market/data/Calendar.h"

#include <numeric>

namespace bourse::rt {

static constexpr std::string_view openings[] = {"daily(", "weekly(", "monthly(",
                                                "every("};

std::string nameLonger(BarLength length, std::string_view name) {
  return concat(openings[static_cast<int>(length.span)], name,
                length.span == Span::Every
                    ? concat(", ", formatRounded(length.minutes), ')')
                    : ")");
}

std::optional<std::pair<BarLength, std::string_view>>
parseLonger(std::string_view name) {
  for (Span span : {Span::Daily, Span::Weekly, Span::Monthly, Span::Every}) {
    std::string_view opening = openings[static_cast<int>(span)];
    if (!name.starts_with(opening) || !name.ends_with(')'))
      continue;
    name = name.substr(opening.size(), name.size() - opening.size() - 1);
    if (span != Span::Every)
      return {{{span}, name}};
    size_t comma = name.rfind(", ");
    if (comma == name.npos)
      break;
    return {{{span, parseNumber(name.substr(comma + 2)).value_or(notANumber)},
             name.substr(0, comma)}};
  }
  return std::nullopt;
}

static int64_t countPeriods(BarLength length, Time time) {
  using std::chrono::minutes;
  if (length.span != Span::Every)
    return countPeriods(
        static_cast<Calendar>(static_cast<int>(Calendar::NewDay) +
                              static_cast<int>(length.span)),
        time);
  return countPeriods(Calendar::NewDay, time) * 24 * 60 +
         (time - getDay(time)) / minutes(static_cast<int>(length.minutes));
}

History makeLonger(BarLength length, const PriceData &data,
                   const History &history) {
  auto getPeriod = [&](int64_t own) {
    return countPeriods(length, data.getStamp(history, own));
  };
  History longer{{nameLonger(length, history.name), history.index}};
  longer.delistedAt = history.delistedAt;
  longer.origin = History::Origin::LongerBars;
  longer.headings = history.headings;
  for (const Column &column : history.columns)
    longer.columns.push_back(
        {.heading = column.heading, .fault = column.fault});
  const Bars &from = history.bars;
  Bars &to = longer.bars;
  std::vector<int64_t> moments;
  for (int64_t first = 0, next = 1; next < history.ticks.size(); ++next) {
    if (getPeriod(next) <= getPeriod(first))
      continue;
    auto part = [&](const std::vector<double> &column) {
      return std::span(column).subspan(first, next - first);
    };
    to.times.push_back(data.getStamp(history, next - 1));
    to.open.push_back(from.open[first]);
    to.high.push_back(std::ranges::max(part(from.high)));
    to.low.push_back(std::ranges::min(part(from.low)));
    to.close.push_back(from.close[next - 1]);
    to.volume.push_back(
        std::accumulate(&from.volume[first], &from.volume[next], 0.0));
    for (size_t index = 0; index < history.columns.size(); ++index) {
      const Column &column = history.columns[index];
      int64_t row = history.getTicks(column).getLatest(history.ticks[next - 1]);
      longer.columns[index].values.push_back(row < 0 ? notANumber
                                                     : column.values[row]);
    }
    moments.push_back(history.ticks[next]);
    first = next;
  }
  longer.ticks = Ticks(std::move(moments));
  longer.padColumns();
  return longer;
}

} // namespace bourse::rt
