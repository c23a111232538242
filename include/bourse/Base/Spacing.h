// Tells how long bars are from the spacing of their times.
#ifndef BOURSE_BASE_SPACING_H
#define BOURSE_BASE_SPACING_H

#include "bourse/Base/Time.h"

#include <span>

namespace bourse::base {

struct Spacing {
  enum Kind : uint8_t { Intraday, Daily, Days, Weeks, Months };

  /// Takes rising times. Bars that are too irregular to have a length are
  /// daily.
  static Spacing measure(std::span<const Time> times, bool isIntraday);

  bool operator==(const Spacing &) const = default;
  bool isLongerThanDaily() const { return kind > Daily; }
  /// Such as `5 minutes` or `1 month`.
  std::string describe() const;

  Kind kind = Daily;
  /// For months, about as long.
  Time::duration length = std::chrono::days(1);
  int months = 0;
};

/// Takes rising dates. A rare special session does not count.
bool tradesOnSaturdays(std::span<const Time> dates);

} // namespace bourse::base

#endif // BOURSE_BASE_SPACING_H
