// The life of a run, and what a strategy can ask about it.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"
#include "runtime/core/List.h"

namespace bourse::rt {

Backtest::Backtest(Setup &setup, bool isMuted)
    : Market(setup.program, setup.maxSteps), setup(setup),
      lastBar(setup.period.last), broker(setup.data, account, isMuted),
      isMuted(isMuted) {}

void Backtest::run(std::span<const Parameter> values) {
  parameters = values;
  wasParameterRead.assign(values.size(), false);
  stepsLeft = maxSteps;
  std::ranges::fill(globals, 0);
  heap.clear();
  symbolList = nullptr;
  if (std::exchange(isCacheFull, false))
    held.clear();
  bar = setup.period.first;
  broker.open(setup.terms, bar);
  ordersOnBar = 0;

  execute();
  broker.advanceTo(lastBar);
  broker.warnOfLeftovers();
  for (size_t i = 0; i < values.size(); ++i)
    if (!wasParameterRead[i] &&
        !std::ranges::count(program.parameters, values[i].name))
      fail({}, "the program never asked for a parameter '", values[i].name,
           "'");
}

void Backtest::trace(Heap &heap) const {
  Run::trace(heap);
  heap.mark(symbolList);
}

void Backtest::printLine(std::string_view line) {
  if (!isMuted)
    Run::printLine(line);
}

const Instrument *Backtest::find(std::string_view name) const {
  return setup.data.find(name);
}

void Backtest::needData(Site site) const {
  if (!setup.hasData())
    fail(site, "this needs market prices, but none were given; name a price "
               "file after the program, as in: --data AAPL.csv");
}

const History &Backtest::getHistory(Site site,
                                    const Instrument &instrument) const {
  if (instrument.index != Instrument::unknown)
    return setup.data.symbols[instrument.index];
  needData(site);
  std::vector<std::string_view> names;
  for (const History &history : setup.data.symbols)
    names.push_back(history.name);
  fail(site, "there are no prices for \"", abbreviate(instrument.name),
       "\"; the symbols loaded are: ", listNames(names),
       " (--data SYMBOL=FILE names a file's symbol)");
}

bool Backtest::wait(Site site, double ticks) {
  needData(site);
  if (ticks > static_cast<double>(lastBar - bar))
    return false;
  if (ticks > 0)
    ordersOnBar = 0;
  broker.advanceTo(bar += static_cast<int64_t>(ticks));
  return !broker.ledger.isRuined;
}

double Backtest::getParameter(std::string_view name, double fallback) {
  for (size_t i = 0; i < parameters.size(); ++i)
    if (parameters[i].name == name) {
      wasParameterRead[i] = true;
      return parameters[i].value;
    }
  return fallback;
}

double bourseParameter(Backtest *backtest, const String *name,
                       double fallback) {
  return backtest->getParameter(name->view(), fallback);
}

double bourseMarketBar(Backtest *backtest, Site site) {
  backtest->needData(site);
  return static_cast<double>(backtest->bar - backtest->setup.period.first);
}

const String *bourseMarketToday(Backtest *backtest, Site site) {
  backtest->needData(site);
  backtest->collectIfDue();
  return backtest->makeString(backtest->setup.data.formatBar(backtest->bar));
}

const List *bourseMarketSymbols(Backtest *backtest, Site site) {
  backtest->needData(site);
  if (!backtest->symbolList) {
    const std::vector<History> &symbols = backtest->setup.data.symbols;
    List *list = List::create(backtest->heap, std::ssize(symbols));
    for (const History &history : symbols)
      list->fill(box(backtest->makeString(history.name)));
    backtest->symbolList = list;
  }
  return backtest->symbolList;
}

void bourseMarketSkip(Backtest *backtest, Site site, int64_t bars) {
  if (!backtest->wait(site, static_cast<double>(bars + 1)))
    backtest->exit();
}

} // namespace bourse::rt
