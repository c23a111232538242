#include "runtime/market/series/SeriesTable.h"

#include "runtime/core/List.h"
#include "runtime/core/Run.h"
#include "runtime/market/series/Indicators.h"

#include <utility>

namespace bourse::rt {

// However long the data, the series of an ordinary strategy must fit.
static constexpr size_t leastCapacity = 26;
/// The runs for which a series waits to be wanted again.
static constexpr int64_t patientRuns = 2;

void Series::trace(Heap &heap) const {
  heap.mark(input);
  heap.mark(partner);
  for (uint64_t word : arguments)
    heap.mark(word);
  for (const Series *alias : aliases)
    heap.mark(alias);
}

SeriesTable::SeriesTable(const PriceData &data, size_t budget)
    : data(data), allTicks(0, data.size()),
      capacity(std::max(leastCapacity, budget / (data.size() * sizeof(double) +
                                                 sizeof(Series)))),
      memory(data.size() + 2 * seriesPadding), recent(data.symbols.size()),
      ready(data.symbols.size()) {}

void SeriesTable::startRun() {
  ++run;
  for (auto &entries : ready)
    entries.front() = {};
}

void SeriesTable::noteReady(const Series &series, double window) {
  if (!series.values || series.history->isDerived)
    return;
  auto &entries = ready[series.history->index];
  size_t end =
      std::ranges::find(entries, nullptr, &Ready::values) - entries.begin();
  // A window that keeps changing takes turns in the last place.
  end = std::min(end, entries.size() - 2);
  entries[end] = {series.values, window, series.kind};
  entries[end + 1] = {};
}

void SeriesTable::trace(Heap &heap) const {
  for (const auto &[key, series] : byKey)
    if (series->storage || series->isWanted)
      heap.mark(series);
  for (const Series *series : newcomers)
    heap.mark(series);
}

void SeriesTable::collect() {
  heap.collect(*this);
  madeSinceCollection = 0;
  byKey.clear();
  heap.forEach([&](Object &object) {
    if (auto *series = dynamic_cast<Series *>(&object);
        series && series->ticks) {
      series->isWanted = false;
      byKey[series->key] = series;
    }
  });
  std::ranges::fill(recent, std::array<Recent, 4>());
}

Series &SeriesTable::use(Series &series) {
  series.isWanted = series.lastUse > 0;
  series.isShared |= series.isWanted && series.lastRun != run;
  series.lastUse = ++clock;
  series.lastRun = run;
  return series;
}

template <typename Define>
Series &SeriesTable::intern(Define define) {
  if (auto found = byKey.find(scratch); found != byKey.end())
    return use(*found->second);
  // A loop over all stocks must come round before its series count as unwanted.
  constexpr size_t seriesPerStock = 32;
  if (++madeSinceCollection > seriesPerStock * data.symbols.size() &&
      heap.isCollectionDue())
    collect();
  Series &series = *heap.make<Series>();
  series.key = scratch;
  define(series);
  heap.noteGrowth(series.countOwnedBytes());
  byKey[series.key] = &series;
  return use(series);
}

template <typename... Parts>
static void addToKey(std::string &key, const Parts &...parts) {
  (key.append(reinterpret_cast<const char *>(&parts), sizeof(Parts)), ...);
}

/// All windows longer than the history give the same values.
static int64_t countBars(Indicator kind, double window, const Ticks &ticks) {
  if (!takesWindow(kind) && kind != Indicator::Wma)
    return 1;
  if (!isWhole(window) || window < (kind != Indicator::Ago))
    return -1;
  return static_cast<int64_t>(
      std::min(window, static_cast<double>(ticks.size() + 1)));
}

Series &SeriesTable::makeUnknown(const Instrument &instrument) {
  scratch = instrument.name;
  scratch.insert(0, 1, '?');
  return intern([&](Series &series) {
    series.ticks = &allTicks;
    series.bars = -1;
  });
}

Series &SeriesTable::findStock(Indicator kind, const Instrument &instrument,
                               double window) {
  const auto *history = static_cast<const History *>(&instrument);
  scratch.clear();
  addToKey(scratch, Series::Source::Stock, kind, &instrument, window);
  return intern([&](Series &series) {
    series.kind = kind;
    series.history = history;
    series.ticks = kind == Indicator::Listed ? &allTicks : &history->ticks;
    series.window = window;
    series.bars = countBars(kind, window, history->ticks);
    if (kind <= Indicator::Volume && history->ticks == allTicks &&
        !history->isDerived)
      series.values = series.whole = getColumn(kind, history->bars).data();
  });
}

Series &SeriesTable::getStock(Indicator kind, const Instrument &instrument,
                              double window) {
  if (instrument.index == Instrument::unknown)
    return makeUnknown(instrument);
  for (const Recent &entry : recent[instrument.index])
    if (entry.instrument == &instrument && entry.kind == kind &&
        entry.window == window)
      return use(*entry.series);
  Series &series = findStock(kind, instrument, window);
  std::array<Recent, 4> &entries = recent[instrument.index];
  std::shift_right(entries.begin(), entries.end(), 1);
  entries.front() = {&instrument, kind, window, &series};
  return series;
}

Series &SeriesTable::getParabolic(const Instrument &instrument, double tick,
                                  double limit) {
  if (instrument.index == Instrument::unknown)
    return makeUnknown(instrument);
  scratch.clear();
  addToKey(scratch, Series::Source::Parabolic, &instrument, tick, limit);
  return intern([&](Series &series) {
    series.source = Series::Source::Parabolic;
    series.history = static_cast<const History *>(&instrument);
    series.ticks = &series.history->ticks;
    series.window = tick;
    series.limit = limit;
    series.bars = tick < 0 || limit < 0 ? -1 : 1;
  });
}

Series &SeriesTable::getCalendar(Calendar field) {
  scratch.clear();
  addToKey(scratch, Series::Source::Calendar, field);
  return intern([&](Series &series) {
    series.source = Series::Source::Calendar;
    series.field = field;
    series.ticks = &allTicks;
  });
}

Series &SeriesTable::getMoving(Indicator kind, Series &input, double window) {
  if (input.source == Series::Source::Stock && input.kind == Indicator::Close &&
      input.history && kind != Indicator::Since)
    return getStock(kind, *input.history, window);
  scratch.clear();
  addToKey(scratch, Series::Source::Moving, kind, &input, window);
  return intern([&](Series &series) {
    series.source = Series::Source::Moving;
    series.kind = kind;
    series.input = &input;
    series.ticks = input.ticks;
    series.cycles = input.cycles;
    series.window = window;
    series.bars = countBars(kind, window, *input.ticks);
  });
}

Series &SeriesTable::getCorrelation(Series &x, Series &y, double window) {
  scratch.clear();
  addToKey(scratch, Series::Source::Correlation, &x, &y, window);
  return intern([&](Series &series) {
    series.source = Series::Source::Correlation;
    series.kind = Indicator::Stddev;
    series.input = &x;
    series.partner = &y;
    series.ticks = x.ticks;
    series.cycles = x.cycles | y.cycles;
    series.window = window;
    series.bars = countBars(series.kind, window, *x.ticks);
  });
}

/// Calls `onText` on each string in a string or a list, and `onWord` on all
/// else that tells it from another.
template <typename OnText, typename OnWord>
static void takeApart(char kind, uint64_t word, OnText onText, OnWord onWord) {
  if (kind == 's')
    return onText(std::bit_cast<const String *>(word)->view());
  if (kind != 'l')
    return onWord(word);
  const List &list = *std::bit_cast<const List *>(word);
  onWord(2 * list.size + (list.size > 0 && isString(*list.begin())));
  for (Any element : list)
    if (isString(element))
      onText(asString(element)->view());
    else
      onWord(static_cast<uint64_t>(element));
}

/// A copy of an argument that outlasts the run that made it.
uint64_t SeriesTable::keep(char kind, uint64_t word) {
  if (kind == 's')
    return std::bit_cast<uint64_t>(
        makeString(heap, std::bit_cast<const String *>(word)->view()));
  if (kind != 'l')
    return word;
  const List &list = *std::bit_cast<const List *>(word);
  List *copy = List::create(heap, list.size);
  for (Any element : list)
    copy->fill(isString(element)
                   ? box(makeString(heap, asString(element)->view()))
                   : element);
  return std::bit_cast<uint64_t>(copy);
}

const Ticks *SeriesTable::unite(std::vector<const Ticks *> parts) {
  std::ranges::sort(parts);
  parts.erase(std::ranges::unique(parts).begin(), parts.end());
  if (parts.size() < 2)
    return parts.empty() ? &allTicks : parts.front();
  auto [place, isNew] = unions.try_emplace(parts);
  if (!isNew)
    return &place->second;
  std::vector<bool> isTaken(data.size());
  for (const Ticks *part : parts)
    for (int64_t own = 0; own < part->size(); ++own)
      isTaken[(*part)[own]] = true;
  std::vector<int32_t> ticks;
  for (int32_t tick = 0; tick < data.size(); ++tick)
    if (isTaken[tick])
      ticks.push_back(tick);
  return &(place->second = Ticks(std::move(ticks)));
}

Series &SeriesTable::getFormula(
    FormulaFunction *function, int32_t cycle, bool dependsOnRun,
    std::string_view kinds, const uint64_t *words,
    const std::function<const History *(std::string_view)> &find) {
  size_t count = kinds.find('/');
  auto getKind = [&](size_t index) { return kinds[index + (index >= count)]; };
  scratch.clear();
  addToKey(scratch, Series::Source::Formula, function, dependsOnRun ? run : 0);
  for (size_t i = 0; i + 1 < kinds.size(); ++i)
    takeApart(
        getKind(i), words[i],
        [&](std::string_view text) {
          addToKey(scratch, text.size());
          scratch += text;
        },
        [&](uint64_t word) { addToKey(scratch, word); });
  return intern([&](Series &series) {
    series.source = Series::Source::Formula;
    series.function = function;
    series.isRecursive = cycle > 0;
    series.cycles = uint64_t{series.isRecursive} << cycle % 64;
    std::vector<const Ticks *> parts;
    for (size_t i = 0; i + 1 < kinds.size(); ++i) {
      const auto *other =
          getKind(i) == 'r' ? std::bit_cast<const Series *>(words[i]) : nullptr;
      if (i < count || other)
        series.arguments.push_back(keep(getKind(i), words[i]));
      if (other)
        series.cycles |= other->cycles;
      if (i >= count && other)
        parts.push_back(other->ticks);
      // An unknown name is reported where it is read.
      else if (i >= count)
        takeApart(
            getKind(i), words[i],
            [&](std::string_view name) {
              if (const History *history = find(name))
                parts.push_back(&history->ticks);
            },
            [](uint64_t) {});
    }
    series.ticks = unite(std::move(parts));
  });
}

void SeriesTable::dropAliases(Series &series) {
  for (Series *alias : std::exchange(series.aliases, {})) {
    dropAliases(*alias);
    alias->values = alias->whole = nullptr;
  }
}

void SeriesTable::release(Series &series) {
  dropAliases(series);
  series.values = series.whole = nullptr;
  series.known = series.work = 0;
  if (series.history)
    ready[series.history->index].front() = {};
  if (!series.storage)
    return;
  memory.giveBack(std::exchange(series.storage, nullptr));
  (stored[series.place] = stored.back())->place = series.place;
  stored.pop_back();
}

void SeriesTable::makeRoom() {
  // What belongs to one combination of a sweep gives way first, while its
  // memory is still in the processor's cache.
  while (!memory.hasSpare() && !newcomers.empty() &&
         (newcomers.front()->isShared ||
          newcomers.front()->lastRun + patientRuns < run)) {
    if (!newcomers.front()->isShared)
      release(*newcomers.front());
    newcomers.pop_front();
  }
  if (stored.size() < capacity)
    return;
  // Several go at once, so that the search is paid for.
  std::vector<Series *> oldest = stored;
  size_t count = 1 + capacity / 64;
  std::ranges::nth_element(oldest, oldest.begin() + static_cast<int64_t>(count),
                           {}, [](const Series *each) {
                             return std::pair(each->isRunning, each->lastUse);
                           });
  for (Series *series : std::span(oldest).first(count))
    if (!series->isRunning)
      release(*series);
}

void SeriesTable::allocate(Series &series) {
  makeRoom();
  series.storage = memory.take();
  touch(series);
  series.place = stored.size();
  stored.push_back(&series);
  if (run > 1 && !series.isShared && !series.history &&
      newcomers.size() < capacity)
    newcomers.push_back(&series);
  int64_t start = series.ticks->size() > 0 ? (*series.ticks)[0] : data.size();
  std::fill_n(series.storage, seriesPadding + start, notANumber);
  std::fill_n(series.getStored() + data.size(), seriesPadding, notANumber);
}

} // namespace bourse::rt
