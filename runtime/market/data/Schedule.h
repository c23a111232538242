// The trading days and hours, as an exchange would publish them.
#ifndef BOURSE_RUNTIME_MARKET_DATA_SCHEDULE_H
#define BOURSE_RUNTIME_MARKET_DATA_SCHEDULE_H

#include "runtime/market/data/PriceData.h"

#include <span>

namespace bourse::rt {

/// It goes by the clock's dates. Within a day it goes by the commonest hours,
/// since the rows themselves would tell when trades will come.
class Schedule {
public:
  explicit Schedule(const PriceData &data);

  /// The bars after `stamp` in the period that one of the `LeftIn` fields has.
  double countLeft(Calendar field, Time stamp) const;

private:
  void findHours(std::span<const Time> stamps);
  void addNextYear();

  /// Both rise. Daily and longer bars have one time of day, which is midnight.
  std::vector<Time> dates;
  std::vector<Time::duration> timesOfDay;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_SCHEDULE_H
