// Has the effects that a sift has noted for the stocks that it passed over.

#include "runtime/market/Backtest.h"

#include "runtime/core/List.h"
#include "runtime/market/account/QuickOrders.h"

namespace bourse::rt {

double bourseGatherSum(Backtest *backtest, int32_t row, double first,
                       double end, double total) {
  const double *terms = backtest->commons->getNotes(row);
  for (auto at = static_cast<size_t>(first), stop = static_cast<size_t>(end);
       at < stop; ++at)
    total += terms[at];
  return total;
}

/// Whether a stock is taken is a toss-up, so there is no branch on it.
static const List *gather(Backtest &backtest, Site site, int32_t row,
                          double first, double end, const List *list,
                          auto getElement) {
  const double *notes = backtest.commons->getNotes(row);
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

/// Lists the cells of some rows that are not infinity, stock by stock, each as
/// `symbol * noteRows + row`. It asks early for their stocks' tapes.
static std::span<const uint32_t> findNoted(Backtest &backtest, int32_t firstRow,
                                           int32_t endRow, int32_t first,
                                           int32_t end) {
  constexpr int32_t wordBits = 64;
  Commons &commons = *backtest.commons;
  commons.noted.resize(size_t{backtest.tradedCount} * noteRows + 1);
  uint32_t *out = commons.noted.data();
  withWideVectors([&] {
    for (int32_t at = first; at < end; at += wordBits) {
      int32_t count = std::min(wordBits, end - at);
      uint64_t words[noteRows], any = 0, twice = 0;
      for (int32_t row = firstRow; row < endRow; ++row) {
        const double *notes = commons.getNotes(row) + at;
        uint64_t word = 0;
        for (int32_t lane = 0; lane < count; lane += laneCount)
          word |= uint64_t{getFlags(getLanes(notes + lane) != infinity)}
                  << lane;
        twice |= any & word;
        any |= words[row] = word;
      }
      uint64_t all = ~uint64_t{0} >> (wordBits - count);
      // Where each stock has just one, no cell waits for the one before.
      if ((any &= all) == all && (twice & all) == 0) {
        for (int32_t bit = 0; bit < count; ++bit)
          out[bit] = (at + bit) * noteRows + firstRow;
        for (int32_t row = firstRow + 1; row < endRow; ++row)
          for (int32_t bit = 0; bit < count; ++bit)
            out[bit] += words[row] >> bit & 1 ? row - firstRow : 0;
        out += count;
        continue;
      }
      for (; any; any &= any - 1) {
        int32_t bit = std::countr_zero(any);
        __builtin_prefetch(&backtest.broker.getTape(at + bit));
        for (int32_t row = firstRow; row < endRow; ++row) {
          *out = (at + bit) * noteRows + row;
          out += words[row] >> bit & 1;
        }
      }
    }
  });
  return {commons.noted.data(), out};
}

void bourseTargetEach(Backtest *backtest, int32_t firstRow, double first,
                      double end, const Site *sites, int64_t rowCount) {
  const History *stocks = backtest->setup.data.symbols.data();
  std::span cells =
      findNoted(*backtest, firstRow, firstRow + static_cast<int32_t>(rowCount),
                static_cast<int32_t>(first), static_cast<int32_t>(end));
  auto getTarget = [&cells, notes = backtest->commons->getNotes(0),
                    stride = backtest->commons->noteStride, sites,
                    firstRow](size_t index) {
    uint32_t symbol = cells[index] / noteRows, row = cells[index] % noteRows;
    return std::tuple(sites[row - firstRow], static_cast<int32_t>(symbol),
                      notes[row * stride + symbol]);
  };
  for (; !cells.empty(); cells = cells.subspan(1)) {
    size_t room = std::max<int64_t>(
               Backtest::maxOrdersPerBar - backtest->ordersOnBar, 0),
           taken = backtest->broker.aimInTurn(std::min(cells.size(), room),
                                              getTarget);
    backtest->ordersOnBar += static_cast<int64_t>(taken);
    if ((cells = cells.subspan(taken)).empty())
      break;
    auto [site, symbol, weight] = getTarget(0);
    bourseTargetSlowly(backtest, site, stocks + symbol, weight);
  }
}

} // namespace bourse::rt
