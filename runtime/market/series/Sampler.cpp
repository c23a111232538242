#include "runtime/market/series/Sampler.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Process.h"
#include "bourse/Base/Restore.h"
#include "runtime/market/data/Calendar.h"
#include "runtime/market/series/Indicators.h"

namespace bourse::rt {

using Source = Series::Source;

/// What a sample costs without storage, in bars of a whole series.
static constexpr int64_t sampleWork = 256;
/// A failure may be a loop that does not end, so later bars get few tries.
static constexpr int maxLaterFailures = 8;

namespace {
/// Thrown to give up storing a series whose later bars fail.
struct Stall {};
/// A fault in how functions use each other, which no bar's NaN may hide.
struct Circularity : Error {};
} // namespace

void failUnknownSymbol(Site site, const PriceData &data,
                       std::string_view name) {
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  while (auto longer = parseLonger(name))
    name = longer->second;
  fail(site, "there are no prices for \"", abbreviate(name),
       "\"; the symbols loaded are: ", listNames(names),
       " (--data SYMBOL=FILE names a file's symbol)");
}

void failBadWindow(Site site, Indicator kind, double window) {
  fail(site, "the number of bars is ", formatRounded(window),
       ", but it must be a whole number, at least ",
       kind == Indicator::Ago ? 0 : 1,
       window < 0 ? "; a strategy cannot look into the future" : "");
}

class Sampler::Excursion {
public:
  Excursion(Sampler &sampler, Series &series, Frame frame)
      : outerFrame(sampler.frame), outerTick(sampler.tick),
        stepsLeft(sampler.run.stepsLeft), cycles(sampler.runningCycles),
        nesting(sampler.nesting) {
    if (sampler.nesting++ == 0)
      sampler.trueTick = sampler.tick;
    if (sampler.nesting > maxCallDepth || isStackLow())
      fail({}, "market expressions are nested more than 10,000 deep; does a "
               "function use itself without end?");
    sampler.frame = frame;
    sampler.tick = frame.first;
    sampler.run.stepsLeft = maxFormulaSteps;
    if (series.isRecursive)
      sampler.runningCycles |= series.cycles;
  }

private:
  Restore<Frame> outerFrame;
  Restore<int64_t> outerTick, stepsLeft;
  Restore<uint64_t> cycles;
  Restore<int> nesting;
};

/// Records the ticks from `first` to `end`, which all are own bars.
void Sampler::evaluate(Series &series, int64_t first, int64_t end,
                       double *out) {
  Excursion excursion(*this, series,
                      {out, first, end, series.isRecursive ? 0 : end,
                       series.isRecursive ? &series : nullptr});
  while (tick < end) {
    try {
      series.function(&run, Depth{0}, series.arguments.data());
      if (tick >= end)
        break;
    } catch (const Circularity &) {
      if (tick > trueTick)
        throw Stall();
      throw;
    } catch (const Error &) {
      series.hasFailed = true;
      if (tick > trueTick && ++laterFailures > maxLaterFailures)
        throw Stall();
    }
    record(notANumber);
    run.stepsLeft = maxFormulaSteps;
  }
}

/// Repeats each of the own bars from `first` to `end` until the next.
void Sampler::spread(Series &series, int64_t first, int64_t end) {
  const Ticks &ticks = *series.ticks;
  double *stored = series.getStored();
  for (int64_t own = ticks.hasGaps() ? first : std::max(first, end - 1);
       own < end; ++own)
    std::fill(stored + ticks[own] + 1,
              stored + (own + 1 < ticks.size() ? ticks[own + 1] : data.size()),
              double{stored[ticks[own]]});
}

/// The end of the row of own bars from `first` on that miss no tick.
static int64_t findRowEnd(const Ticks &ticks, int64_t first, int64_t end) {
  int64_t next = ticks.hasGaps() ? first + 1 : end;
  while (next < end && ticks[next] == ticks[next - 1] + 1)
    ++next;
  return next;
}

/// Stores a recursive formula's first `count` bars, in order, so that each
/// finds the earlier ones there.
void Sampler::extend(Series &series, int64_t count) {
  if (count <= series.known)
    return;
  if (series.isRunning)
    throw Circularity{{"a function uses its own value at the same bar; it can "
                       "use its past, as in ago(f(%s), 1)"}};
  if (!series.storage)
    table.allocate(series);
  Restore running(series.isRunning);
  series.isRunning = true;
  const Ticks &ticks = *series.ticks;
  try {
    while (series.known < count) {
      int64_t first = series.known, end = findRowEnd(ticks, first, count);
      evaluate(series, ticks[first], ticks[end - 1] + 1,
               series.getStored() + ticks[first]);
      spread(series, first, series.known = end);
    }
  } catch (...) {
    SeriesTable::dropAliases(series);
    throw;
  }
  SeriesTable::dropAliases(series);
}

void Sampler::computeMovingPart(Series &series, int64_t first,
                                std::span<double> out) {
  Series &input = *series.input;
  int64_t end = first + std::ssize(out) -
                (series.kind == Indicator::Ago ? series.bars : 0);
  if (input.isComplete() && !input.ticks->hasGaps() &&
      series.kind != Indicator::Since)
    return computeMoving(series.kind, {input.whole + (*input.ticks)[0]},
                         series.bars, first, out);
  int64_t from = getFirstNeeded(series.kind, series.bars, first);
  // Small windows need no allocation.
  double few[4];
  std::vector<double> many;
  for (int64_t reach = 8;;
       from = std::max<int64_t>(first - reach, 0), reach *= 4) {
    size_t count = std::max<int64_t>(end - from, 0);
    many.resize(count > std::size(few) ? count : 0);
    std::span values(many.empty() ? few : many.data(), count);
    read(input, from, values);
    series.work += std::ssize(values);
    if (series.kind != Indicator::Since || from == 0 ||
        std::ranges::any_of(values.first(first - from + 1), isTrue))
      return computeMoving(series.kind, {values.data(), from}, series.bars,
                           first, out);
  }
}

void Sampler::correlate(Series &series, int64_t first, std::span<double> out) {
  int64_t from = getFirstNeeded(series.kind, series.bars, first);
  std::vector<double> x(first + out.size() - from), y(x.size(), notANumber);
  read(*series.input, from, x);
  for (int64_t i = 0; i < std::ssize(y); ++i)
    if (int64_t own =
            series.partner->ticks->getLatest((*series.ticks)[from + i]);
        own >= 0)
      read(*series.partner, own, {&y[i], 1});
  series.work += std::ssize(x);
  computeCorrelation({x.data(), from}, {y.data(), from}, series.bars, first,
                     out);
}

void Sampler::compute(Series &series, int64_t first, std::span<double> out) {
  const Ticks &ticks = *series.ticks;
  int64_t end = first + std::ssize(out);
  if (series.bars < 0)
    return (void)std::ranges::fill(out, notANumber);
  switch (series.source) {
  case Source::Moving:
    return computeMovingPart(series, first, out);
  case Source::Correlation:
    return correlate(series, first, out);
  case Source::Formula:
    for (int64_t own = first, next = 0; own < end; own = next) {
      next = findRowEnd(ticks, own, end);
      evaluate(series, ticks[own], ticks[next - 1] + 1, &out[own - first]);
    }
    return;
  // These two are always stored whole.
  case Source::Parabolic:
    return computeParabolic(series.history->bars, series.window, series.limit,
                            out);
  case Source::Calendar:
    return computeCalendar(series.field, data.timeline.stamps, out);
  case Source::Stock:
    break;
  }
  const History &history = *series.history;
  series.work += isRecursive(series.kind) ? end : series.bars;
  if (series.kind != Indicator::Listed && series.kind != Indicator::FirstOfDay)
    return computeIndicator(series.kind, history.bars, series.bars, first, out);
  for (int64_t own = first; own < end; ++own)
    out[own - first] =
        series.kind == Indicator::Listed
            ? history.isListed(own)
            : own == 0 || getDay(data.getStamp(history, own)) !=
                              getDay(data.getStamp(history, own - 1));
}

/// An earlier bar of a series without gaps is just a shifted pointer, also
/// while a formula is adding to its own past.
bool Sampler::tryAlias(Series &series) {
  Series *input = series.input;
  if (!input || series.kind != Indicator::Ago || series.bars < 0 ||
      series.bars > seriesPadding || !input->storage || series.ticks->hasGaps())
    return false;
  const double *shifted = input->getStored() - series.bars;
  if (input->isRecursive && input->isRunning && series.bars > 0)
    series.values = shifted;
  else if (input->values && series.ticks->find(data.size() - 1) >= 0)
    series.values = series.whole = shifted;
  else
    return false;
  input->aliases.push_back(&series);
  return true;
}

void Sampler::fill(Series &series) {
  const Ticks &ticks = *series.ticks;
  if (series.isRecursive)
    return extend(series, ticks.size());
  Restore running(series.isRunning);
  series.isRunning = true;
  if (ticks.size() == 0)
    return;
  double *stored = series.getStored();
  std::span own(stored + ticks[0], ticks.size());
  compute(series, 0, own);
  // From the back, so that none is overwritten before it is read.
  for (int64_t bar = ticks.size() - 1; ticks.hasGaps() && bar > 0; --bar)
    stored[ticks[bar]] = own[bar];
  spread(series, 0, ticks.size());
}

bool Sampler::store(Series &series) {
  table.touch(series);
  if (series.isComplete())
    return true;
  if (series.isRunning || series.bars < 0 || (series.cycles & runningCycles))
    return false;
  for (Series *source : {series.input, series.partner})
    if (source && !store(*source))
      return false;
  if (tryAlias(series))
    return true;
  if (!series.storage)
    table.allocate(series);
  if (!isInFormula())
    laterFailures = 0;
  try {
    fill(series);
  } catch (const Stall &) {
    if (!series.isRecursive)
      table.release(series);
    series.work = 0;
    series.patience *= 2;
    return false;
  }
  series.whole = series.getStored();
  for (const Series *source : {series.input, series.partner})
    series.hasFailed |= source && source->hasFailed;
  if (!series.hasFailed)
    series.values = series.whole;
  return true;
}

void Sampler::charge(Series &series, int64_t work) {
  bool isAllOrNothing =
      series.source == Source::Parabolic || series.source == Source::Calendar;
  if (!series.isComplete() &&
      ((series.work += work) >= series.patience * data.size() ||
       isAllOrNothing) &&
      !store(series))
    series.work = 0;
}

void Sampler::read(Series &series, int64_t first, std::span<double> out) {
  if (out.empty())
    return;
  table.touch(series);
  charge(series, std::ssize(out) + sampleWork);
  if (!series.isComplete() && !series.isRecursive)
    return compute(series, first, out);
  if (!series.isComplete())
    extend(series, first + std::ssize(out));
  const double *stored =
      series.isComplete() ? series.whole : series.getStored();
  for (double &value : out)
    value = stored[(*series.ticks)[first++]];
}

/// Fails if `series` is invalid, or its formula fails at its latest bar.
void Sampler::check(Site site, Series &series) {
  if (series.values)
    return;
  for (Series *source : {series.input, series.partner})
    if (source)
      check(site, *source);
  if (series.bars < 0 && series.source == Source::Parabolic)
    fail(site, "the step and the limit of sar must not be negative");
  if (series.bars < 0 && (series.history || series.input))
    failBadWindow(site, series.kind, series.window);
  if (series.bars < 0)
    failUnknownSymbol(site, data, std::string_view(series.key).substr(1));
  int64_t own = series.ticks->getLatest(tick);
  if (series.source != Source::Formula || own < 0 ||
      (series.isRecursive && (series.cycles & runningCycles)))
    return;
  double ignored = 0;
  int64_t latest = (*series.ticks)[own];
  Excursion excursion(*this, series, {&ignored, latest, latest + 1});
  series.function(&run, Depth{0}, series.arguments.data());
}

double Sampler::sampleAgo(Site site, Series &input, int64_t bars) {
  if (frame.recursive)
    frame.recursive->known = frame.recursive->ticks->getLatest(tick);
  int64_t own = input.ticks->getLatest(tick) - bars;
  if (input.values && input.isComplete())
    return own < 0 ? notANumber : input.values[(*input.ticks)[own]];
  double value = notANumber;
  locate(site, [&] {
    check(site, input);
    if (own >= 0)
      read(input, own, {&value, 1});
  });
  return value;
}

double Sampler::sample(Site site, Series &series) {
  if (series.input && series.input->isRunning && tryAlias(series))
    return series.values[tick];
  return sampleAgo(site, series, 0);
}

void Sampler::noteMiss(Series &series) {
  try {
    charge(series, sampleWork);
  } catch (const Circularity &) {
    // It is reported if the program comes to sample the series.
    table.release(series);
    series.patience *= 2;
  }
}

void Sampler::prepare(Series &series) {
  if (frame.vectorEnd - tick > seriesPadding)
    charge(series, (frame.vectorEnd - tick) * sampleWork / 4);
}

} // namespace bourse::rt
