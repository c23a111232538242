// What the runs of one thread share.
#ifndef BOURSE_RUNTIME_MARKET_COMMONS_H
#define BOURSE_RUNTIME_MARKET_COMMONS_H

#include "runtime/market/Setup.h"
#include "runtime/market/account/Broker.h"
#include "runtime/market/data/Stocks.h"
#include "runtime/market/series/SeriesTable.h"

namespace bourse::rt {

struct Commons {
  explicit Commons(const Setup &setup, bool isForSweeps = true)
      : stocks(setup.data), table(setup.data.size(), setup.seriesBudget,
                                  isForSweeps ? setup.axes : 0),
        panelRooms(setup.program.panels), tables(setup.data),
        noteStride((setup.data.symbols.size() / laneCount + 2) * laneCount) {
    std::fill_n(notes.reserve(noteRows * noteStride), noteRows * noteStride, 0);
  }

  /// By symbol, and padded; see `bourse.market.note`.
  double *getNotes(int32_t row) const { return notes.get() + row * noteStride; }

  Stocks stocks;
  SeriesTable table;
  std::vector<Panel::Room> panelRooms;
  Broker::Tables tables;
  size_t noteStride;
  AlignedNumbers notes;
  /// Room for what is picked from the notes.
  std::vector<Any> gathered;
  std::vector<uint32_t> noted;
  /// Compiled code leaves them here; see `bourse.market.steer`.
  std::array<AimRow, maxSteeredStocks> aimRows;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_COMMONS_H
