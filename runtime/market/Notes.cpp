// Has the effects that a sift has noted for the stocks that it passed over.

#include "runtime/market/Backtest.h"

#include "runtime/core/List.h"
#include "runtime/market/account/QuickOrders.h"

namespace bourse::rt {

double bourseGatherSum(Backtest *backtest, int32_t row, double first,
                       double end, double total) {
  const double *terms = backtest->commons->notes[row].data();
  for (auto at = static_cast<size_t>(first), stop = static_cast<size_t>(end);
       at < stop; ++at)
    total += terms[at];
  return total;
}

/// Whether a stock is taken is a toss-up, so there is no branch on it.
static const List *gather(Backtest &backtest, Site site, int32_t row,
                          double first, double end, const List *list,
                          auto getElement) {
  const double *notes = backtest.commons->notes[row].data();
  backtest.commons->gathered.resize(backtest.tradedCount);
  Any *start = backtest.commons->gathered.data(), *out = start;
  for (auto at = static_cast<size_t>(first), stop = static_cast<size_t>(end);
       at < stop; ++at) {
    double note = notes[at];
    *out = getElement(at, note);
    out += std::bit_cast<uint64_t>(note) != std::bit_cast<uint64_t>(infinity);
  }
  return pushAll(backtest, site, list, {start, out});
}

const List *bourseGatherNumbers(Backtest *backtest, Site site, int32_t row,
                                double first, double end, const List *list) {
  return gather(*backtest, site, row, first, end, list,
                [](size_t, double note) { return box(note); });
}

const List *bourseGatherNames(Backtest *backtest, Site site, int32_t row,
                              double first, double end, const List *list) {
  const Any *names = bourseMarketSymbols(backtest, site)->elements;
  return gather(*backtest, site, row, first, end, list,
                [=](size_t symbol, double) { return names[symbol]; });
}

void bourseTargetEach(Backtest *backtest, int32_t row, double first, double end,
                      const Site *sites, int64_t rowCount) {
  const std::vector<double> *rows = &backtest->commons->notes[row];
  const History *stocks = backtest->setup.data.symbols.data();
  auto give = [&](int32_t symbol, int64_t index) {
    double weight = rows[index][symbol];
    if (backtest->mayOrder(stocks[symbol]) && std::isfinite(weight) &&
        backtest->broker.tryToAim(sites[index], symbol, weight)) [[likely]]
      ++backtest->ordersOnBar;
    else
      bourseTargetSlowly(backtest, sites[index], stocks + symbol, weight);
  };
  // A word has a bit for each row of each of eight stocks.
  static_assert(noteRows == 8 && laneCount == 8);
  using Bytes __attribute__((ext_vector_type(laneCount))) = uint8_t;
  withWideVectors([&] {
    for (auto at = static_cast<int32_t>(first),
              stop = static_cast<int32_t>(end);
         at < stop; at += laneCount) {
      Bytes flags{};
      for (int64_t index = 0; index < rowCount; ++index)
        flags |= __builtin_convertvector(getLanes(&rows[index][at]) != infinity,
                                         Bytes) &
                 static_cast<uint8_t>(1 << index);
      for (auto left = std::bit_cast<uint64_t>(flags); left; left &= left - 1)
        if (int bit = std::countr_zero(left); at + bit / noteRows < stop)
          give(at + bit / noteRows, bit % noteRows);
    }
  });
}

} // namespace bourse::rt
