// The dates of the clock, and stocks made of longer bars.
#ifndef BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H
#define BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H

#include "runtime/market/data/PriceData.h"

#include <span>

namespace bourse::rt {

/// Gives a field of the date at each tick.
class CalendarReader {
public:
  CalendarReader(Calendar field, std::span<const Time> stamps)
      : field(field), stamps(stamps) {}

  /// The start of a period depends on all earlier ticks, so such a field must
  /// be read in order from tick 0.
  bool needsOrder() const { return field >= Calendar::NewDay; }
  void operator()(int64_t first, std::span<double> out);

private:
  Calendar field;
  std::span<const Time> stamps;
  int64_t latestPeriod = 0;
};

/// The name of the stock that is made of the finished periods of `name`.
std::string nameLonger(Span span, std::string_view name);

/// Undoes `nameLonger`.
std::optional<std::pair<Span, std::string_view>>
parseLonger(std::string_view name);

/// A period's bar comes with the first bar of a later period.
History makeLonger(Span span, const PriceData &data, const History &history);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H
