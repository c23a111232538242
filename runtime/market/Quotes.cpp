// Answers a strategy's questions about prices and series.

#include "runtime/market/Backtest.h"

#include "bourse/Base/CompensatedSum.h"
#include "bourse/Base/Error.h"
#include "runtime/core/List.h"

namespace bourse::rt {

static int64_t countBarsAgo(Site site, double distance) {
  if (std::string fault = findFault(Role::Distance, distance); !fault.empty())
    fail(site, fault);
  return static_cast<int64_t>(std::min<double>(distance, INT32_MAX));
}

double Backtest::quote(Site site, const Instrument &instrument) {
  return getHistory(site, instrument).getClose(getMoment());
}

double bourseIndicatorSlowly(Backtest *backtest, Site site, Indicator kind,
                             const Instrument *instrument, double distance) {
  const History &history = backtest->getHistory(site, *instrument);
  int64_t bar = hasClockBars(kind)
                    ? backtest->getTick()
                    : history.ticks.getLatest(backtest->getMoment());
  if (kind == Indicator::Ago)
    bar -= countBarsAgo(site, distance);
  return bar < 0 ? notANumber : backtest->setup.data.read(history, kind, bar);
}

double bourseMarketPooledAverage(Backtest *backtest, Site site,
                                 const List *names) {
  backtest->needData(site);
  CompensatedSum turnover, volume, closes, count;
  for (Any name : *names) {
    const History &history = backtest->getHistory(
        site, *backtest->lookUp(bourseUnboxString(site, name)->view()));
    int64_t end = history.ticks.getLatest(backtest->getMoment()) + 1;
    for (int64_t own = end - std::min(end, backtest->setup.terms.wmaWindow);
         own < end; ++own) {
      turnover.addProduct(history.bars.close[own], history.bars.volume[own]);
      volume.add(history.bars.volume[own]);
      closes.add(history.bars.close[own]);
      ++count.high;
    }
  }
  // With no volume at all, the bars weigh the same.
  return volume.high > 0 ? turnover / volume : closes / count;
}

double bourseMarketWmaWindow(Backtest *backtest) {
  return static_cast<double>(backtest->setup.terms.wmaWindow);
}

Series *bourseMarketSeries(Backtest *backtest, Indicator kind,
                           const Instrument *instrument) {
  return &backtest->definitions.getStock(kind, *instrument);
}

Series *bourseMarketColumn(Backtest *backtest, const Instrument *instrument,
                           const String *heading) {
  return &backtest->definitions.getColumn(*instrument, heading->view());
}

Series *bourseMarketCalendar(Backtest *backtest, Calendar field) {
  return &backtest->definitions.getCalendar(field);
}

Series *bourseMarketDelay(Backtest *backtest, Series *input, double distance) {
  return &backtest->definitions.getDelay(*input, distance);
}

Series *bourseMarketApply(Backtest *backtest, SeriesFunction *function,
                          int32_t cycle, int32_t isPerRun,
                          const Operand *operands, int64_t count,
                          const Operand *over, int64_t sources) {
  return &backtest->definitions.getFormula(function, cycle, isPerRun,
                                           {operands, operands + count},
                                           {over, over + sources});
}

Series *bourseStreamLaunch(Backtest *backtest, SeriesFunction *kernel,
                           Lookback lookback, int32_t words,
                           const Operand *operands, int64_t count,
                           const Operand *over, int64_t sources,
                           Series *otherwise) {
  return &backtest->definitions.getStream(kernel, lookback, words,
                                          {operands, operands + count},
                                          {over, over + sources}, otherwise);
}

uint64_t *bourseMarketRowSlowly(Backtest *backtest,
                                const Instrument *instrument, int64_t width) {
  std::vector<uint64_t> &places = backtest->table.places;
  // An unknown stock gets an empty row each time.
  if (instrument && instrument->index == Instrument::unknown) {
    backtest->spareRow.assign(width, 0);
    return backtest->spareRow.data();
  }
  size_t row = instrument ? instrument->serial : 0;
  places.resize((row + 1) * width);
  return &places[row * width];
}

double bourseSampleSlowly(Backtest *backtest, Site site, Series *series,
                          double distance) {
  backtest->needData(site);
  // A fault of the series comes before one of the distance.
  if (distance < 0 || !isWhole(distance))
    backtest->sampler.sample(site, *series, 0);
  return backtest->sampler.sample(site, *series, countBarsAgo(site, distance));
}

void bourseSeriesPrepare(Backtest *backtest, Series *series) {
  backtest->sampler.prepareScan(*series);
}

} // namespace bourse::rt
