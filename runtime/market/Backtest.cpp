// The life of a run, and what a strategy can ask about it.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"
#include "runtime/core/List.h"
#include "runtime/market/data/Calendar.h"

namespace bourse::rt {

Backtest::Backtest(const Setup &setup, bool isMuted,
                   std::shared_ptr<Commons> shared)
    : Market(setup.program, setup.maxSteps, setup.maxDepth), setup(setup),
      tradedCount(setup.data.symbols.size()),
      commons(shared ? std::move(shared)
                     : std::make_shared<Commons>(setup, isMuted)),
      broker(setup.data, account, commons->tables, isMuted),
      stocks(commons->stocks), table(commons->table),
      definitions(stocks, table, broker.bar), sampler(setup.data, table, *this),
      traded(setup.data.symbols.data()),
      tradedBytes(tradedCount * sizeof(History)), isMuted(isMuted) {
  account.positions.reserve(tradedCount + seriesPadding);
  distinctStrings = stocks.getTickerMemory();
  table.readers.push_back(&places);
}

void Backtest::run(std::span<const Parameter> values) {
  parameters = values;
  wasParameterRead.assign(values.size(), false);
  stepsLeft = maxSteps;
  std::ranges::fill(globals, 0);
  heap.clear();
  symbolList = nullptr;
  lastSpellings = {};
  if (!table.hasCohort())
    table.startRun();
  definitions.run = ++table.startedRuns;
  std::ranges::fill(places.words, 0);
  places.panels.resize(program.panels);
  for (size_t number = 0; Panel &panel : places.panels)
    panel.reset(tradedCount, setup.period.first, commons->panelRooms[number++]);
  sampler.moment = setup.period.first;
  broker.open(setup.terms, setup.period);
  ordersOnBar = 0;
  scans = sifts = steerings = {};
  steerLength = laneCount;
  watchesWaits = program.givesOrders && !isMuted && setup.hasData();
  waitSite = {};
  lastBar = setup.period.last;
  isDropped = isOver = false;
  plots.clear();
  execute();
  broker.close();
  if (program.finally && !isDropped) {
    // A ruined run must not get ahead of the others.
    while (table.hasCohort() && broker.pauseAt < lastBar)
      broker.onPause();
    isOver = true;
    sampler.moment = std::max<int64_t>(lastBar, 0);
    execute(program.finally);
  }
  broker.warnOfLeftovers();
  if (watchesWaits && broker.ledger.tally.fills == 0)
    warnOfNoFill();
  for (size_t i = 0; i < values.size() && !isDropped; ++i)
    if (!wasParameterRead[i] &&
        !std::ranges::count(program.parameters, values[i].name))
      fail({}, "the program never asked for a parameter '", values[i].name,
           "'");
}

size_t Backtest::countBytes() const {
  constexpr size_t bytesPerStock = 1024;
  size_t bytes = sizeof *this + bytesPerStock * tradedCount +
                 2 * heap.countBytes() + broker.ledger.countBytes() +
                 places.words.size() * sizeof(uint64_t);
  for (const Panel &panel : places.panels)
    bytes += panel.countBytes();
  return bytes;
}

void Backtest::warnOfNoFill() const {
  std::string message = "the run ended without a fill";
  if (waitSite != Site{})
    message += ", in this wait";
  if (waitSite != Site{} && wasAlwaysNan)
    message += concat(
        ", whose condition was nan throughout; an indicator may need more bars "
        "than the ",
        formatGrouped(static_cast<double>(setup.data.size()), 0),
        " that the prices have, so shorten its window or give more history");
  else if (broker.ledger.tally.rejectedOrders == 0 &&
           broker.getPending().empty())
    message += "; print what the orders depend on, to see why it never held";
  report(describe(waitSite), "warning", message);
}

void Backtest::trace(Heap &heap) const {
  Run::trace(heap);
  heap.mark(symbolList);
  for (const Spelling &spelling : lastSpellings)
    heap.mark(spelling.text);
  places.markWords(heap);
}

void Backtest::printLine(std::string_view line) {
  if (!isMuted)
    Run::printLine(line);
}

const Instrument *Backtest::find(std::string_view name) const {
  return stocks.find(name);
}

void Backtest::failOutOfSteps(Site site) {
  if (!sampler.isInFormula())
    Run::failOutOfSteps(site);
  throw Error{"this loop takes more than 10,000,000 laps at one bar of a "
              "market expression",
              maxSteps == noLimit ? Failure : StepLimit, site};
}

void Backtest::needData(Site site) const {
  if (!setup.hasData())
    fail(site, "this needs market prices, but none were given; name a price "
               "file after the program, as in: --data AAPL.csv");
}

const History &Backtest::getHistory(Site site,
                                    const Instrument &instrument) const {
  if (instrument.index != Instrument::unknown)
    return static_cast<const History &>(instrument);
  needData(site);
  fail(site, describeUnknownStock(setup.data, instrument.name));
}

bool Backtest::wait(Site site, double ticks) {
  needData(site);
  if (ticks > static_cast<double>(lastBar - getTick()))
    return false;
  if (ticks > 0)
    ordersOnBar = 0;
  broker.advanceTo(sampler.moment += static_cast<int64_t>(ticks));
  watchesWaits &= broker.ledger.tally.fills == 0;
  return !broker.ledger.isRuined;
}

void bourseBacktestTick(Backtest *backtest, Site site) {
  Broker &broker = backtest->broker;
  if (broker.bar >= backtest->lastBar || backtest->watchesWaits) [[unlikely]]
    return bourseMarketWait(backtest, site, 1);
  if (broker.hasDueTargets)
    broker.advanceTo(broker.bar + 1);
  else
    broker.passTick();
  backtest->sampler.moment = broker.bar;
  backtest->ordersOnBar = 0;
  if (broker.ledger.isRuined) [[unlikely]]
    backtest->exit();
}

double Backtest::getParameter(std::string_view name, double fallback) {
  for (size_t i = 0; i < parameters.size(); ++i)
    if (parameters[i].name == name) {
      wasParameterRead[i] = true;
      return parameters[i].value;
    }
  return fallback;
}

void Backtest::require(Site site, bool holds) {
  if (holds)
    return;
  if (!isMuted)
    fail(site, "this requirement does not hold; a sweep would leave this "
               "combination out");
  isDropped = true;
  exit();
}

void Backtest::plot(Site site, std::string_view name, double value) {
  constexpr size_t maxPlots = 50;
  needData(site);
  auto line = std::ranges::find(plots, name, &Plot::name);
  if (line == plots.end()) {
    if (plots.size() == maxPlots)
      fail(site, "a report can show at most ", maxPlots,
           " lines; does this name change from bar to bar?");
    line = plots.insert(line, {std::string(name)});
  }
  if (!keepsPlots)
    return;
  line->values.resize(getTick() + 1, notANumber);
  line->values.back() = value;
}

void bourseMarketRequire(Backtest *backtest, Site site, double condition) {
  backtest->require(site, condition < 0 || condition > 0);
}

bool boursePlotIsIdle(Backtest *backtest, const String *name) {
  return !backtest->keepsPlots &&
         std::ranges::count(backtest->plots, name->view(), &Plot::name) > 0;
}

void bourseMarketPlot(Backtest *backtest, Site site, const String *name,
                      double value) {
  backtest->plot(site, name->view(), value);
}

double bourseParameter(Backtest *backtest, const String *name,
                       double fallback) {
  return backtest->getParameter(name->view(), fallback);
}

/// A formula may run at a row that is older than the clock, and has no date.
static const String *spellTick(Backtest &backtest, Site site, bool withTime) {
  backtest.needData(site);
  backtest.collectIfDue();
  int64_t tick = backtest.getTick();
  if (tick < 0)
    return backtest.makeString("");
  Time stamp = backtest.setup.data.timeline.stamps[tick];
  Time time = withTime ? stamp : Time(getDay(stamp));
  Backtest::Spelling &last = backtest.lastSpellings[withTime];
  if (!last.text || last.time != time)
    last = {time, backtest.makeString(formatTime(time, withTime))};
  return last.text;
}

const String *bourseMarketToday(Backtest *backtest, Site site) {
  return spellTick(*backtest, site, backtest->setup.data.isIntraday);
}

const String *bourseMarketDate(Backtest *backtest, Site site) {
  return spellTick(*backtest, site, false);
}

const String *bourseMarketLonger(Backtest *backtest, Span span,
                                 const String *name, double minutes) {
  std::string longer = nameLonger({span, minutes}, name->view());
  backtest->collectIfDue();
  return backtest->makeString(longer);
}

const Instrument *bourseMarketLongerSymbol(Backtest *backtest, Span span,
                                           const Instrument *instrument,
                                           double minutes) {
  BarLength length{span, minutes};
  if (instrument->index == Instrument::unknown || !length.isValid())
    return backtest->lookUp(nameLonger(length, instrument->name));
  return &backtest->stocks.getLonger(length,
                                     *static_cast<const History *>(instrument));
}

const List *bourseMarketLongerEach(Backtest *backtest, Span span,
                                   const List *names, double minutes) {
  List *list = List::create(backtest->heap, names->size);
  for (Any name : *names)
    list->fill(isString(name) ? box(backtest->makeString(nameLonger(
                                    {span, minutes}, asString(name)->view())))
                              : name);
  return list;
}

int64_t bourseTableSlotSlowly(Backtest *backtest, const String *key) {
  return backtest->stocks.getSlot(key->view());
}

const List *bourseMarketSymbols(Backtest *backtest, Site site) {
  backtest->needData(site);
  if (!backtest->symbolList) {
    const std::vector<History> &symbols = backtest->setup.data.symbols;
    List *list = List::create(backtest->heap, std::ssize(symbols));
    for (const History &history : symbols)
      list->fill(box(backtest->stocks.getTicker(history)));
    list->hasOnlyConstants = true;
    backtest->symbolList = list;
  }
  return backtest->symbolList;
}

/// It is padded, as a sift reads eight at a time.
const List *bourseMarketMembers(Backtest *backtest, const List *names) {
  backtest->collectIfDue();
  int64_t count = backtest->tradedCount;
  List *members = List::create(backtest->heap, count + seriesPadding);
  std::fill_n(members->elements, count + seriesPadding, box(0.0));
  members->size = members->used = count;
  for (Any element : *names) {
    if (!isString(element))
      continue;
    const String *name = asString(element);
    int64_t symbol = backtest->stocks.findTicker(name);
    if (symbol < 0)
      if (const History *stock = backtest->setup.data.find(name->view());
          stock && stock->isTraded() && stock->name == name->view())
        symbol = stock->index;
    if (symbol >= 0)
      members->elements[symbol] = box(1.0);
  }
  return members;
}

bool bourseMarketHasStepLimit(Backtest *backtest) {
  return backtest->maxSteps != noLimit;
}

void bourseNeedData(Backtest *backtest, Site site) { backtest->needData(site); }

} // namespace bourse::rt
