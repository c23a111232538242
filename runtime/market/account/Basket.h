// Arithmetic on a few stocks at once, with a lane of a vector for each.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_BASKET_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_BASKET_H

#include <algorithm>
#include <array>
#include <cstdint>

namespace bourse::rt {

/// A lone stock has two equal lanes, since on vectors a choice between two
/// numbers never becomes a branch.
template <size_t width>
struct Basket {
  static constexpr size_t lanes = std::max<size_t>(width, 2);
  using Row __attribute__((vector_size(lanes * sizeof(double)))) = double;
  using Mask __attribute__((vector_size(lanes * sizeof(double)))) = int64_t;

  [[gnu::always_inline]] static Row spread(double number) {
    return number - Row{};
  }
  [[gnu::always_inline]] static Row spread(Row row, size_t stock) {
    return width == 1 ? row : spread(row[stock]);
  }

  /// Each adds the stocks in their order, and gives the sum in all lanes.
  [[gnu::always_inline]] static Row addUp(Row sum, Row row, size_t first = 0) {
#pragma clang loop unroll(full)
    for (size_t stock = first; stock < width; ++stock)
      sum += spread(row, stock);
    return sum;
  }
  [[gnu::always_inline]] static Row addUp(Row row) {
    return addUp(spread(row, 0), row, 1);
  }

  /// Costs that were paid one after another.
  struct Payments {
    /// The cash after each stock's, and after all.
    Row left, cash;
    std::array<uint8_t, width> places;
  };
  /// Pays in the order of the keys, and of equal ones in that of the stocks.
  [[gnu::always_inline]] static Payments pay(Row cash, Row costs, Row keys) {
    if constexpr (width == 1) {
      return {cash - costs, cash - costs, {0}};
    } else if constexpr (width == 2) {
      // Both orders are worked out while the keys are.
      Row first = cash - costs,
          both = first - __builtin_shufflevector(costs, costs, 1, 0);
      Mask swaps = spread(keys, 1) < spread(keys, 0);
      Row last = swaps ? spread(both, 1) : spread(both, 0);
      auto place = static_cast<uint8_t>(swaps[0] & 1);
      return {(swaps ^ Mask{-1, 0}) ? first : last,
              last,
              {place, static_cast<uint8_t>(1 - place)}};
    } else {
      Mask stocks, places{};
      for (size_t stock = 0; stock < width; ++stock)
        stocks[stock] = static_cast<int64_t>(stock);
#pragma clang loop unroll(full)
      for (size_t stock = 0; stock < width; ++stock)
        places -= stocks[stock] < stocks ? spread(keys, stock) <= keys
                                         : spread(keys, stock) < keys;
      Payments made;
      std::array<double, width> sums{};
      for (size_t stock = 0; stock < width; ++stock)
        sums[made.places[stock] = places[stock]] = costs[stock];
      double sum = cash[0];
      for (double &each : sums)
        each = sum -= each;
      for (size_t stock = 0; stock < width; ++stock)
        made.left[stock] = sums[made.places[stock]];
      made.cash = spread(sum);
      return made;
    }
  }
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_BASKET_H
