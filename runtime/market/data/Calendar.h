// The dates of the clock.
#ifndef BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H
#define BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H

#include "runtime/market/data/Schedule.h"

namespace bourse::rt {

/// Numbers the periods that one of the `New` fields tells the start of.
int64_t countPeriods(Calendar field, Time time);

/// Gives a field of the date at each tick.
class CalendarReader {
public:
  /// The fields that count the bars left need a `schedule`, and only they.
  CalendarReader(Calendar field, std::span<const Time> stamps,
                 const Schedule *schedule)
      : field(field), stamps(stamps), schedule(schedule) {}

  /// The start of a period depends on all earlier ticks, so such a field must
  /// be read in order from tick 0.
  bool needsOrder() const { return field >= Calendar::NewDay && !schedule; }
  void operator()(int64_t first, std::span<double> out);

private:
  Calendar field;
  std::span<const Time> stamps;
  const Schedule *schedule;
  int64_t latestPeriod = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_CALENDAR_H
