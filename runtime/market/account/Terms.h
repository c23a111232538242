// What a backtest is asked to do, beside its program and its prices.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_TERMS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_TERMS_H

#include <cstdint>
#include <string>

namespace bourse::rt {

enum class FillTime : uint8_t { NextOpen, Close };

/// The broker's terms.
struct Terms {
  double cash = 100000;
  double commission = 0;
  double fixedCommission = 0, commissionPerUnit = 0, leastCommission = 0;
  double slippage = 0;
  /// The most gross value for each unit of equity; 0 if purchases need cash.
  double leverage = 0;
  /// Yearly rates, on negative cash and on the value of shorts.
  double interest = 0, borrowFee = 0;
  /// Whether a target may hold a part of a share.
  bool allowsFractions = false;
  bool allowsShort = false;
  FillTime fillTime = FillTime::NextOpen;
  int64_t wmaWindow = 20;
};

/// The stretch of the timeline on which the clock runs.
struct Period {
  int64_t size() const { return last - first + 1; }

  int64_t first = 0;
  int64_t last = -1;
};

/// A value given by `--set` or `--sweep`.
struct Parameter {
  std::string name;
  double value = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_TERMS_H
