// Stocks that are made of another's finished periods.
#ifndef BOURSE_RUNTIME_MARKET_DATA_LONGERBARS_H
#define BOURSE_RUNTIME_MARKET_DATA_LONGERBARS_H

#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

struct BarLength {
  auto operator<=>(const BarLength &) const = default;
  bool isValid() const {
    return span != Span::Every ||
           (isWhole(minutes) && minutes >= 1 && minutes <= 24 * 60);
  }

  Span span;
  /// Only for `Span::Every`.
  double minutes = 0;
};

/// The name of the stock that is made of the finished periods of `name`.
std::string nameLonger(BarLength length, std::string_view name);
/// Undoes `nameLonger`.
std::optional<std::pair<BarLength, std::string_view>>
parseLonger(std::string_view name);

/// A period's bar comes with the first bar of a later period.
History makeLonger(BarLength length, const PriceData &data,
                   const History &history);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_LONGERBARS_H
