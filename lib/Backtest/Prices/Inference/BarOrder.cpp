#include "bourse/Backtest/Prices/Inference/BarOrder.h"

namespace bourse::backtest {

/// A few rows may fall either way by chance, so they must show more.
static bool isClearlyLess(double gaps, double others, int64_t rows) {
  return gaps < (rows >= 20 ? 0.75 : rows >= 3 ? 0.4 : 0.2) * others;
}

/// Whether `open` lies nearer to the `close` before than the other way round.
static bool opensBefore(const Evidence &evidence, int open, int close) {
  auto [gaps, rows] = evidence.sumGaps(open, close);
  return isClearlyLess(gaps, evidence.sumGaps(close, open).first, rows);
}

/// An average price is as far from the close before as from its own, and never
/// at the high or the low.
Likeness judgeOpen(const Evidence &evidence, BarOrder order) {
  auto [open, high, low, close] = order;
  auto [gaps, rows] = evidence.sumGaps(open, close);
  double moves = evidence.sumDistances(open, close) *
                 static_cast<double>(rows) / static_cast<double>(rows + 1);
  if (isClearlyLess(gaps, moves, rows))
    return Likeness::Sure;
  return gaps < 2 * moves && (rows < 20 || evidence.touches(open, low, high))
             ? Likeness::Doubtful
             : Likeness::None;
}

bool isPlausible(const Evidence &evidence, BarOrder order) {
  constexpr int64_t leastRows = 10;
  auto [open, high, low, close] = order;
  auto [swapped, rows] = evidence.sumGaps(close, open);
  return evidence.isTight(low, high) &&
         (rows < leastRows ||
          swapped >= 0.85 * evidence.sumGaps(open, close).first);
}

std::optional<BarOrder> findBarOrder(const Evidence &evidence,
                                     std::span<const int> columns) {
  constexpr size_t mostColumns = 12;
  std::vector<BarOrder> orders;
  for (int low : columns.first(std::min(columns.size(), mostColumns)))
    for (int high : columns.first(std::min(columns.size(), mostColumns))) {
      if (low == high || !evidence.isTight(low, high))
        continue;
      std::vector<int> inside;
      std::ranges::copy_if(columns, std::back_inserter(inside),
                           [&](int column) {
                             return column != low && column != high &&
                                    evidence.staysBetween(column, low, high);
                           });
      if (inside.size() > 2)
        return std::nullopt;
      for (size_t open = 0; inside.size() == 2 && open < 2; ++open)
        if (opensBefore(evidence, inside[open], inside[1 - open]))
          orders.push_back({inside[open], high, low, inside[1 - open]});
    }
  return orders.size() == 1 ? std::optional(orders.front()) : std::nullopt;
}

std::string spell(const Layout &layout, BarOrder order) {
  std::string text;
  for (size_t role = 0; role < order.size(); ++role)
    text += concat(role ? " " : "",
                   spellChoice(layout, static_cast<Role>(role), order[role]));
  return text;
}

} // namespace bourse::backtest
