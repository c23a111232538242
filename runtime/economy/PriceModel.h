// The random walk of one operation's price.
#ifndef BOURSE_RUNTIME_ECONOMY_PRICEMODEL_H
#define BOURSE_RUNTIME_ECONOMY_PRICEMODEL_H

#include <random>

namespace bourse::rt {

/// Geometric Brownian motion with a trend that trades push and time wears off.
struct PriceModel {
  static constexpr double initialPrice = 100;
  static constexpr double lowestPrice = 1;
  static constexpr double highestPrice = 1e6;

  /// Notes a purchase of `units`, or a sale if negative, and takes one step.
  void trade(double units, std::mt19937_64 &random);

  /// Takes any number of steps in constant time.
  void advance(double ticks, std::mt19937_64 &random);

  double price = initialPrice;
  double trend = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ECONOMY_PRICEMODEL_H
