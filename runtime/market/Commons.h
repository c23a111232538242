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
        panelRooms(setup.program.panels), tables(setup.data) {
    notes.fill(std::vector<double>(setup.data.symbols.size() + laneCount));
  }

  Stocks stocks;
  SeriesTable table;
  std::vector<Panel::Room> panelRooms;
  Broker::Tables tables;
  /// By symbol, and padded; see `bourse.market.note`.
  std::array<std::vector<double>, noteRows> notes;
  /// Room for what is gathered from a row of them.
  std::vector<Any> gathered;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_COMMONS_H
