// Answers a strategy's questions about prices and series.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Assert.h"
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
                          int32_t cycle, int32_t isPerRun, uint64_t parameters,
                          const Operand *operands, int64_t count,
                          const Operand *over, int64_t sources) {
  return &backtest->definitions.getFormula(
      function, cycle, isPerRun, parameters, {operands, operands + count},
      {over, over + sources});
}

Series *bourseStreamLaunch(Backtest *backtest, SeriesFunction *kernel,
                           Lookback lookback, int32_t words, int32_t rows,
                           uint64_t parameters, const Operand *operands,
                           int64_t count, const Operand *over, int64_t sources,
                           Series *otherwise) {
  return &backtest->definitions.getStream(
      kernel, lookback, words, rows, parameters, {operands, operands + count},
      {over, over + sources}, otherwise);
}

uint64_t *bourseMarketRowSlowly(Backtest *backtest,
                                const Instrument *instrument, int64_t width) {
  std::vector<uint64_t> &places = backtest->places.words;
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

double boursePeekSlowly(Backtest *backtest, Series *series) {
  return backtest->sampler.peek(*series);
}

Series *boursePanelSeries(Backtest *backtest, const Instrument *instrument,
                          int64_t number) {
  return backtest->isTraded(*instrument)
             ? backtest->places.panels[number].series[instrument->index]
             : nullptr;
}

void boursePanelShare(Backtest *backtest, const Instrument *instrument,
                      int64_t number, Series *stream) {
  std::span stocks(backtest->setup.data.symbols);
  if (backtest->isTraded(*instrument))
    backtest->places.panels[number].share(*stream, stocks[instrument->index],
                                          stocks, backtest->table.batchModels);
}

double boursePanelFill(Backtest *backtest, Site site,
                       const Instrument *instrument, int64_t number,
                       Series *series, int32_t peeks, int32_t hasFlags) {
  auto read = [&] {
    return peeks ? bourseMarketPeek(backtest, series)
                 : bourseMarketSample(backtest, site, series);
  };
  if (!backtest->isTraded(*instrument))
    return read();
  Panel &panel = backtest->places.panels[number];
  panel.setCells(hasFlags, peeks ? infinity : notANumber);
  uint32_t symbol = instrument->index;
  int64_t tick = backtest->getTick();
  if (panel.isBatched(symbol)) {
    BOURSE_ASSERT(tick / Panel::blockTicks <=
                      backtest->table.legStart / Panel::blockTicks,
                  "the runs that share batches are in one block");
    return panel.fillBatch(symbol, tick, backtest->setup.data.size(),
                           backtest->table.workspace);
  }
  panel.series[symbol] = series;
  int64_t end = panel.findEnd(symbol, tick);
  if (end == tick)
    return read();
  const Ticks &ticks = *series->ticks;
  if (series->isSound ? ticks.getLatest(tick) < 0 : peeks) {
    if (series->isSound && ticks.size() > 0)
      end = std::min(end, getArrival(ticks[0]));
    double unknown = read();
    panel.fill(symbol, tick, end, &unknown, 0);
    return unknown;
  }
  double value = series->isSound ? notANumber : read();
  std::span<const double> values = backtest->sampler.showUntil(*series, end);
  panel.fill(symbol, tick, tick + std::ssize(values), values.data(), 1);
  return values.empty() ? value : values.front();
}

void bourseSeriesPrepare(Backtest *backtest, Series *series, int64_t ahead) {
  backtest->sampler.prepareScan(*series, backtest->getMoment() + ahead);
}

} // namespace bourse::rt
