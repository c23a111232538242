// Turns a program's requests into series.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_DEFINITIONS_H
#define BOURSE_RUNTIME_MARKET_SERIES_DEFINITIONS_H

#include "runtime/market/data/Stocks.h"
#include "runtime/market/series/SeriesTable.h"

namespace bourse::rt {

/// No request fails: a bad one gives a series that fails when it is sampled.
class Definitions {
public:
  using Operands = std::span<const Operand>;

  Definitions(Stocks &stocks, SeriesTable &table, const int64_t &clock)
      : stocks(stocks), table(table), clock(clock) {}

  /// A figure that needs no window.
  Series &getStock(Indicator kind, const Instrument &instrument);
  Series &getColumn(const Instrument &instrument, std::string_view heading);
  Series &getCalendar(Calendar field);
  Series &getDelay(Series &input, double distance);
  /// See `bourse.stream.launch`.
  Series &getStream(SeriesFunction *kernel, Lookback lookback, int32_t words,
                    int32_t rows, uint64_t parameters, Operands operands,
                    Operands over, Series *otherwise);
  /// See `bourse.market.apply`.
  Series &getFormula(SeriesFunction *function, int32_t cycle, bool isPerRun,
                     uint64_t parameters, Operands operands, Operands over);

  /// Tells the run from all others of its thread.
  int64_t run = 0;

private:
  /// Finds the series of these parts and operands, or has `define` make it.
  template <typename Define, typename... Parts>
  Series &intern(Define define, Operands operands, const Parts &...parts);
  const Ticks *findTicks(Operands over);
  uint64_t keep(const Operand &operand);

  Stocks &stocks;
  SeriesTable &table;
  /// The program's tick.
  const int64_t &clock;
  std::string key;
};

/// The message for a `Distance` or a `Window` that is not allowed; or nothing.
std::string findFault(Role role, double bars);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_DEFINITIONS_H
