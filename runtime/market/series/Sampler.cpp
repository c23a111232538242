#include "runtime/market/series/Sampler.h"

#include "bourse/Base/Assert.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Restore.h"

#include <cmath>
#include <utility>

namespace bourse::rt {

using Source = Series::Source;

namespace {
/// Thrown to start a formula again that has dropped a bar of its own past.
struct Rewind {
  const Series *series;
};
/// A fault in how functions use each other, which no bar's NaN may hide.
struct Circularity : Error {};
} // namespace

// The blocks of all stocks together should stay in the processor's cache.
Sampler::Sampler(const PriceData &data, SeriesTable &table, Run &run)
    : tickCount(data.size()),
      maxBlock(data.symbols.size() <= 16 ? 1024 : Batch::blockTicks),
      table(table), run(run) {}

class Sampler::Excursion {
public:
  Excursion(Sampler &sampler, const Series &series, Frame frame)
      : outerFrame(sampler.frame), outerMoment(sampler.moment),
        stepsLeft(sampler.run.stepsLeft), cycles(sampler.runningCycles),
        nesting(sampler.nesting) {
    if (++sampler.nesting > sampler.run.maxDepth || isStackLow())
      fail({}, "market expressions are nested more than 10,000 deep; does a "
               "function use itself without end?");
    sampler.frame = frame;
    sampler.moment = (*frame.ticks)[*frame.bar];
    sampler.run.stepsLeft = maxFormulaSteps;
    if (series.isRecursive)
      sampler.runningCycles |= series.cycles;
  }

private:
  Restore<Frame> outerFrame;
  Restore<int64_t> outerMoment, stepsLeft;
  Restore<uint64_t> cycles;
  Restore<int> nesting;
};

/// A failure at a bar that is not needed yet only ends the block.
void Sampler::runFormula(Series &series, int64_t &bar, Stretch bars,
                         double *out) {
  Excursion excursion(*this, series,
                      {out, &bar, bars.hope - bar, series.ticks});
  do {
    try {
      series.function(&run, Depth{0}, series.arguments.data());
    } catch (const Circularity &) {
      if (bar < bars.need)
        throw;
      return;
    } catch (const Error &) {
      if (bar >= bars.need)
        return;
      series.mayFail = true;
      series.view = {};
    }
  } while (record(notANumber));
}

/// Gives at least the bars that are needed. They stay where they are only in a
/// whole series, so any other's are copied to `scratch`.
std::span<const double> Sampler::read(Series &series, Stretch bars,
                                      double *scratch) {
  if (series.isRunning && !series.isRecursive) {
    int64_t bar = bars.first;
    runFormula(series, bar, {bar, bars.need, bars.need}, scratch);
    return {scratch, scratch + (bars.need - bars.first)};
  }
  fetch(series, bars.first, bars.need);
  std::span held(series.values + (bars.first - series.base),
                 std::min(series.end, bars.hope) - bars.first);
  if (series.isWhole)
    return held;
  return {scratch, std::copy_n(held.data(), held.size(), scratch)};
}

/// The same, but as `series` is at each of the bars that `ticks` has.
std::span<const double> Sampler::readOn(const Ticks &ticks, Series &series,
                                        Stretch bars, double *scratch) {
  if (ticks.isKnownToBe(*series.ticks))
    return read(series, bars, scratch);
  int64_t count = (series.isSound ? bars.hope : bars.need) - bars.first;
  for (int64_t i = 0; i < count; ++i) {
    int64_t own = series.ticks->getLatest(ticks[bars.first + i]);
    scratch[i] = own < 0 ? notANumber
                 : own >= series.first && own < series.end
                     ? series.at(own)
                     : read(series, {own, own + 1, own + 1}, scratch + i)[0];
  }
  return {scratch, scratch + count};
}

void Sampler::runKernel(Series &series, int64_t first, Stretch bars) {
  auto isAlike = [&](const Series *input) {
    return !input->isRunning && series.ticks->isKnownToBe(*input->ticks);
  };
  for (Series *input : series.inputs)
    if (isAlike(input))
      fetch(*input, bars.first, series.isSound ? bars.hope : bars.need);
  // To fetch one input may move another, which must then be copied in time.
  bool areAtHand = std::ranges::all_of(series.inputs, [&](const Series *input) {
    return isAlike(input) && input->first <= bars.first &&
           input->end >= bars.need;
  });
  int64_t width = bars.hope - bars.first + seriesPadding;
  std::vector<double> copies(areAtHand ? 0 : series.inputs.size() * width);
  std::vector<uint64_t> ownWords(areAtHand ? 0 : series.inputs.size());
  uint64_t *words = series.arguments.data() + kernelHeaderWords;
  for (int64_t i = 0; Series *input : series.inputs) {
    std::span<const double> values =
        areAtHand ? std::span(input->values + (bars.first - input->base),
                              input->end - bars.first)
                  : readOn(*series.ticks, *input, bars, &copies[i * width]);
    bars.hope = std::min(bars.hope, bars.first + std::ssize(values));
    (areAtHand ? words : ownWords.data())[i++] =
        std::bit_cast<uint64_t>(values.data());
    series.mayFail |= input->mayFail;
  }
  // A formula that feeds it may have read it meanwhile.
  if (series.end != bars.first)
    return;
  double *output = makeRoom(series, first, bars.hope);
  std::ranges::copy(ownWords, words);
  table.workspace.runKernel(series, series.arguments.data(),
                            series.state.data(), output, bars.first,
                            bars.hope - bars.first);
  series.end = bars.hope;
}

/// Lets a delay read its input in place, unless it needs bars of NaN first.
bool Sampler::borrow(Series &delay, int64_t first, int64_t need) {
  Series &input = *delay.inputs.front();
  if (isInRunningCycle(input) || findFirstKept(delay, first) < delay.distance)
    return false;
  input.reach = std::max(input.reach, delay.distance);
  fetch(input, first - delay.distance, need);
  delay.mayFail |= input.mayFail;
  delay.values = input.values;
  delay.base = input.base + delay.distance;
  delay.first = input.first + delay.distance;
  delay.end = input.end;
  delay.capacity = 0;
  delay.noteMove();
  if (input.source != Source::Column && !std::exchange(delay.isBorrower, true))
    input.borrowers.push_back(&delay);
  return true;
}

/// A delay fails where its input does, so that must have come as far.
void Sampler::runDelay(Series &series, int64_t first, Stretch bars) {
  Series &input = *series.inputs.front();
  int64_t from = std::max<int64_t>(bars.first - series.distance, 0);
  if (isInRunningCycle(input)) {
    series.mayFail = true;
  } else {
    fetch(input, from, bars.need);
    bars.hope = std::min(bars.hope, input.end);
    series.mayFail |= input.mayFail;
  }
  input.reach = std::max(input.reach, series.distance);
  int64_t to = bars.hope - series.distance;
  std::vector<double> copy(
      to > 0 && input.isRunning && !input.isRecursive ? to - from : 0);
  std::span<const double> values;
  if (!copy.empty()) {
    values = read(input, {from, to, to}, copy.data());
  } else if (to > 0) {
    fetch(input, from, to);
    values = {input.values + (from - input.base),
              static_cast<size_t>(to - from)};
  }
  if (series.end != bars.first)
    return;
  double *out = makeRoom(series, first, bars.hope);
  std::copy_n(
      values.data(), values.size(),
      std::fill_n(out, bars.hope - bars.first - values.size(), notANumber));
  series.end = bars.hope;
}

/// Other readers may want bars before `first`.
int64_t Sampler::findFirstKept(const Series &series, int64_t first) const {
  int64_t tick = std::min({anchor, getTickOf(moment), getFirstWanted(series)});
  return std::min(first, series.ticks->getLatest(tick) - series.reach);
}

/// Gives the place for the bars up to `end`, and may drop old ones for it.
double *Sampler::makeRoom(Series &series, int64_t first, int64_t end) {
  size_t bytes = series.countBytes();
  if (series.end == series.start)
    series.state.assign(series.stateWords, notANumber);
  // Blocks then start at a line of the cache.
  first = std::clamp(findFirstKept(series, first) & -seriesPadding, series.base,
                     series.end);
  // To move a few bars is better than to fill the cache with dead ones.
  bool isCheap =
      !series.isWhole && first - series.base > 8 * (series.end - first + 64);
  if (isCheap || end + seriesPadding - series.base > series.capacity) {
    BOURSE_ASSERT(!series.isWhole, "a whole series has room for every bar");
    std::span kept(series.values + (first - series.base), series.end - first);
    AlignedNumbers old;
    // With room to spare, each bar is moved only a few times.
    if (int64_t size = std::ssize(kept) + end + seriesPadding - first;
        size > series.capacity) {
      std::swap(old, series.buffer);
      series.buffer.reserve(series.capacity = size);
    }
    series.values = series.buffer.get();
    std::copy(kept.data(), kept.data() + kept.size(), series.values);
    series.base = first;
    series.first = std::max(series.first, first);
    series.noteMove();
  }
  table.bytes += series.countBytes() - bytes;
  return series.values + (series.end - series.base);
}

/// Adds one block. Blocks grow as a series is read on, so one that is read once
/// costs only its window; and they end at round bars, as their inputs' do.
void Sampler::advance(Series &series, int64_t first, int64_t need) {
  // A kernel goes through its longest window for each block.
  auto most = std::max(maxBlock, static_cast<int64_t>(std::bit_floor(
                                     static_cast<uint64_t>(series.lead))));
  Stretch bars{series.end, std::min(need, (series.end | (most - 1)) + 1)};
  int64_t block = isInRunningCycle(series)                     ? 1
                  : series.isWhole || series.block == maxBlock ? most
                                                               : series.block;
  bars.hope =
      std::min(((bars.need - 1) | (block - 1)) + 1, series.ticks->size());
  series.block = std::min(4 * series.block, maxBlock);
  Restore outerAnchor(anchor);
  anchor = std::min(
      {anchor, getTickOf(moment), getTickOf((*series.ticks)[bars.first])});
  Restore outerReader(feedsArchive);
  feedsArchive |= series.isWhole;
  if (series.source == Source::Kernel) {
    runKernel(series, first, bars);
  } else if (series.source == Source::Delay) {
    runDelay(series, first, bars);
  } else if (double *out = makeRoom(series, first, bars.hope); series.reader) {
    series.reader(bars.first, {out, out + (bars.hope - bars.first)});
    series.end = bars.hope;
  } else {
    Restore running(series.isRunning);
    series.isRunning = true;
    runFormula(series, series.end, bars, out);
  }
  series.barsDone += series.end - bars.first;
  if (series.mayFail)
    series.view = {};
}

/// Starts a series afresh, early enough to be right from `first` on.
void Sampler::restart(Series &series, int64_t first) {
  series.startAt(series.lookback == Lookback::AllBars
                     ? 0
                     : std::max<int64_t>(first - series.warmUp, 0));
  series.first = series.start > 0 ? first : 0;
}

/// Makes `series` hold the bars from `first` to `need`. Each time that it has
/// dropped one too early its reach doubles, which bounds how often that
/// happens. It jumps ahead only over more than a block, since a scan passes a
/// bar now and then.
void Sampler::fetch(Series &series, int64_t first, int64_t need) {
  BOURSE_ASSERT(first >= 0 && first < need && need <= series.ticks->size() &&
                    series.fault.empty(),
                "only a valid series is read, and only at its bars");
  while (first < series.first || need > series.end) {
    if (series.isRunning && need > series.end)
      throw Circularity{{"a function uses its own value at the same bar; it "
                         "can use its past, as in ago(f(%s), 1)"}};
    if (series.source == Source::Delay && borrow(series, first, need))
      return;
    table.wake(series,
               series.block == maxBlock || 2 * (need - first) > maxBlock,
               feedsArchive);
    if (first < series.first) {
      series.reach = std::min(2 * series.reach + 8, series.ticks->size());
      if (series.isRunning)
        throw Rewind{&series};
      restart(series, first - series.reach);
    } else if (first - series.reach - series.warmUp >
                   series.end + series.block &&
               !series.isWhole && series.lookback != Lookback::AllBars) {
      restart(series, first - series.reach);
    }
    try {
      advance(series, first, need);
    } catch (const Rewind &rewind) {
      if (rewind.series != &series)
        throw;
      restart(series, 0);
    }
    if (series.lookback == Lookback::LastEvent && series.start > 0 &&
        series.first < series.end && std::isnan(series.at(series.first))) {
      series.warmUp = 4 * series.warmUp + 8;
      restart(series, series.first);
    }
  }
}

/// Fails if `series` was asked for wrongly, or if a formula in it fails at its
/// latest bar.
void Sampler::check(Series &series) {
  if (series.mayFail)
    for (Series *input : series.inputs)
      check(*input);
  if (!series.fault.empty())
    fail({}, series.fault);
  int64_t bar = series.ticks->getLatest(moment);
  if (series.source != Source::Formula || bar < 0 ||
      (series.isRecursive && isInRunningCycle(series)))
    return;
  if (!series.isRunning)
    fetch(series, bar, bar + 1);
  if (!series.mayFail && !series.isRunning)
    return;
  double ignored = 0;
  Excursion excursion(*this, series, {&ignored, &bar, 1, series.ticks});
  series.function(&run, Depth{0}, series.arguments.data());
}

/// Sets the view round the tick `at`, whose bar the series must hold.
void Sampler::show(Series &series, int64_t at, int64_t wanted) {
  const Ticks &ticks = *series.ticks;
  if (series.mayFail || series.isRunning || !isOnClock(at))
    return;
  if (!ticks.hasGaps() && ticks.find(at) >= 0) {
    series.view = {series.values + (series.first - series.base),
                   ticks[series.first],
                   static_cast<uint64_t>(series.end - series.first)};
    return;
  }
  int64_t held = ticks.getLatest(at) < 0 ? 0 : series.end;
  int64_t end = held < ticks.size() ? getArrival(ticks[held]) : tickCount;
  if (series.isWhole && held == ticks.size() && table.run > 1) {
    if (series.view.has(0) && series.view.has(end - 1))
      return;
    at = 0;
  } else {
    end = std::min<int64_t>(
        end, at + std::min<int64_t>(4 * series.view.count + wanted, maxBlock));
    if (int64_t from = getFirstWanted(series);
        from < at &&
        std::max<int64_t>(ticks.getLatest(from), 0) >= series.first)
      at = from;
  }
  int64_t known =
      series.view.values == series.spread.data() && series.view.first == at
          ? at + static_cast<int64_t>(series.view.count)
          : at;
  end = std::max(end, known);
  size_t bytes = series.countBytes();
  series.spread.resize(end - at + seriesPadding);
  table.bytes += series.countBytes() - bytes;
  for (int64_t each = known; each < end; ++each) {
    int64_t bar = ticks.getLatest(each);
    series.spread[each - at] = bar < 0 ? notANumber : series.at(bar);
  }
  series.view = {series.spread.data(), at, static_cast<uint64_t>(end - at)};
}

double Sampler::sample(Site site, Series &series, int64_t distance) {
  return locate(site, [&] {
    if (!series.fault.empty())
      check(series);
    int64_t latest = series.ticks->getLatest(moment), bar = latest - distance;
    bool isFree = !isInRunningCycle(series);
    series.reach = std::max(series.reach, std::min(distance, latest + 1));
    if (isFree && latest >= 0)
      fetch(series, bar < 0 ? latest : bar, latest + 1);
    double value = notANumber;
    if (bar >= 0)
      value = read(series, {bar, bar + 1, bar + 1}, &value)[0];
    if (isFree && distance == 0)
      show(series, moment);
    if (!series.isSound)
      check(series);
    return value;
  });
}

double Sampler::peek(Series &series) {
  return series.isSound && series.ticks->getLatest(moment) >= 0
             ? sample({}, series, 0)
             : infinity;
}

std::span<const double> Sampler::showUntil(Series &series, int64_t end) {
  int64_t first = series.ticks->getLatest(moment),
          last = series.ticks->getLatest(std::min(end, tickCount) - 1);
  if (series.isSound && first >= 0) {
    fetch(series, first, last + 1);
    show(series, moment, maxBlock);
  }
  const Series::View &view = series.view;
  if (!view.has(moment))
    return {};
  return std::span(view.values, view.count)
      .subspan(moment - view.first)
      .first(std::min<int64_t>(end,
                               view.first + static_cast<int64_t>(view.count)) -
             moment);
}

void Sampler::prepareScan(Series &series, int64_t tick) {
  if (series.mayFail || tick >= tickCount)
    return;
  try {
    if (int64_t bar = series.ticks->getLatest(tick); bar >= 0)
      fetch(series, bar, bar + 1);
    show(series, tick);
  } catch (const Circularity &) {
    // It is reported if the program comes to sample the series.
    series.mayFail = true;
    series.view = {};
  }
}

} // namespace bourse::rt
