#include "runtime/market/data/Calendar.h"

#include "bourse/Base/Text.h"

#include <numeric>

namespace bourse::rt {

using namespace std::chrono;

static constexpr std::string_view openings[] = {"daily(", "weekly(",
                                                "monthly("};

/// Numbers the periods that `field` tells the start of.
static int64_t countPeriods(Calendar field, Time time) {
  sys_days day = getDay(time);
  if (field == Calendar::NewDay)
    return day.time_since_epoch().count();
  if (field == Calendar::NewWeek)
    return (day - (weekday(day) - Monday)).time_since_epoch().count();
  year_month_day date(day);
  int64_t months = 12 * static_cast<int>(date.year()) +
                   static_cast<unsigned>(date.month()) - 1;
  return months / (field == Calendar::NewMonth     ? 1
                   : field == Calendar::NewQuarter ? 3
                                                   : 12);
}

static double getField(Calendar field, Time time) {
  year_month_day date(getDay(time));
  hh_mm_ss clock(time - getDay(time));
  switch (field) {
  case Calendar::Year:
    return static_cast<int>(date.year());
  case Calendar::Month:
    return static_cast<unsigned>(date.month());
  case Calendar::Day:
    return static_cast<unsigned>(date.day());
  case Calendar::Weekday:
    return weekday(getDay(time)).iso_encoding();
  case Calendar::Hour:
    return static_cast<double>(clock.hours().count());
  default:
    return static_cast<double>(clock.minutes().count());
  }
}

void CalendarReader::operator()(int64_t first, std::span<double> out) {
  if (first == 0 && needsOrder())
    latestPeriod = countPeriods(field, stamps.front());
  for (double &value : out) {
    Time stamp = stamps[first++];
    if (!needsOrder()) {
      value = getField(field, stamp);
      continue;
    }
    // Between zones the date may go back, but a period starts only once.
    int64_t period = countPeriods(field, stamp);
    value = period > latestPeriod;
    latestPeriod = std::max(latestPeriod, period);
  }
}

std::string nameLonger(Span span, std::string_view name) {
  return concat(openings[static_cast<int>(span)], name, ')');
}

std::optional<std::pair<Span, std::string_view>>
parseLonger(std::string_view name) {
  for (Span span : {Span::Daily, Span::Weekly, Span::Monthly})
    if (std::string_view opening = openings[static_cast<int>(span)];
        name.starts_with(opening) && name.ends_with(')'))
      return std::pair(
          span, name.substr(opening.size(), name.size() - opening.size() - 1));
  return std::nullopt;
}

History makeLonger(Span span, const PriceData &data, const History &history) {
  auto field = static_cast<Calendar>(static_cast<int>(Calendar::NewDay) +
                                     static_cast<int>(span));
  auto getPeriod = [&](int64_t own) {
    return countPeriods(field, data.getStamp(history, own));
  };
  History longer{{nameLonger(span, history.name), history.index}};
  longer.delistedAt = history.delistedAt;
  longer.isDerived = true;
  const Bars &from = history.bars;
  Bars &to = longer.bars;
  std::vector<int32_t> ticks;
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
    ticks.push_back(static_cast<int32_t>(history.ticks[next]));
    first = next;
  }
  longer.ticks = Ticks(std::move(ticks));
  longer.padColumns();
  return longer;
}

} // namespace bourse::rt
