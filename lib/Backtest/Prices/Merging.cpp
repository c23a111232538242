#include "bourse/Backtest/Prices/Merging.h"

#include "bourse/Base/Error.h"

#include <cmath>

namespace bourse::backtest {

namespace {
/// A bar of one of a symbol's tables.
struct BarSource {
  Time getTime() const { return table->bars.times[index]; }
  Offset getOffset() const {
    return table->offsets.empty() ? Offset(0) : table->offsets[index];
  }
  std::string describe() const {
    return concat(table->path, ':', table->lines[index]);
  }

  const PriceTable *table;
  size_t index;
  /// Whether the source before it has the same time.
  bool repeats = false;
};
} // namespace

/// Keeps one figure of the rows that have the same time; a blank gives way.
/// Gives the first row that contradicts an earlier one, unless that is settled.
template <typename Read>
static const BarSource *mergeColumn(std::span<const BarSource> sources,
                                    std::optional<Duplicates> duplicates,
                                    std::vector<double> &merged, Read read) {
  const BarSource *conflict = nullptr;
  merged.reserve(sources.size() + seriesPadding);
  for (const BarSource &source : sources) {
    double value = read(source);
    if (!source.repeats)
      merged.push_back(value);
    else if (std::isnan(value) || merged.back() == value)
      continue;
    else if (duplicates == Duplicates::Last || std::isnan(merged.back()))
      merged.back() = value;
    else if (!duplicates && !conflict)
      conflict = &source;
  }
  return conflict;
}

/// To follow the name of the later row.
static std::string describeConflict(const BarSource *later) {
  Time time = later->getTime();
  const PriceTable &table = *later->table;
  bool mayBeTrades = table.lacksOpens && !table.hasRange &&
                     time != getDay(time) && time != getEndOfDay(time);
  return concat(
      " and ", (later - 1)->describe(), " give different figures for ",
      later->table->symbol, " on ",
      formatTime(time, time != getDay(time) && time != getEndOfDay(time)),
      mayBeTrades
          ? "; if these are trades or quotes, make bars of them with --bars 1m "
            "or another length. Otherwise"
          : ";",
      " remove one of them, or keep one with "
      "--duplicates first or --duplicates last");
}

static void mergeOwnColumns(std::span<PriceTable *> tables,
                            std::span<const BarSource> sources,
                            std::optional<Duplicates> duplicates,
                            History &history) {
  std::map<std::string, std::map<const PriceTable *, const Column *>> parts;
  for (const PriceTable *table : tables) {
    for (const Column &column : table->columns)
      parts[foldCase(column.heading)][table] = &column;
    for (const std::string &heading : table->headings)
      if (table == tables.front() ||
          !std::ranges::count(history.headings, heading))
        history.headings.push_back(heading);
  }
  for (const auto &[heading, byTable] : parts) {
    Column &merged = history.columns.emplace_back();
    for (auto [table, column] : byTable) {
      merged.heading = column->heading;
      merged.fault = merged.fault.empty() ? column->fault : merged.fault;
    }
    auto read = [&](const BarSource &source) {
      auto part = byTable.find(source.table);
      return part == byTable.end() ? notANumber
                                   : part->second->values[source.index];
    };
    if (const BarSource *row =
            mergeColumn(sources, duplicates, merged.values, read))
      merged.fault = concat("under \"", abbreviate(merged.heading), "\", ",
                            row->describe(), describeConflict(row));
  }
}

Listing mergeTables(std::span<PriceTable *> tables,
                    std::optional<Duplicates> duplicates) {
  Listing listing;
  History &history = listing.history;
  PriceTable &first = *tables.front();
  history.name = first.symbol;
  for (PriceTable *table : tables) {
    listing.dividends.merge(table->dividends);
    listing.splits.merge(table->splits);
  }
  if (tables.size() == 1 &&
      std::ranges::adjacent_find(first.bars.times, std::greater_equal()) ==
          first.bars.times.end()) {
    listing.offsets = std::move(first.offsets);
    history.bars = std::move(first.bars);
    history.columns = std::move(first.columns);
    history.headings = first.headings;
    return listing;
  }

  bool isZoned = std::ranges::none_of(
      tables, [](const PriceTable *table) { return table->offsets.empty(); });
  auto getInstant = [&](const BarSource &source) {
    return source.getTime() - (isZoned ? source.getOffset() : Offset(0));
  };
  std::vector<BarSource> sources;
  for (const PriceTable *table : tables)
    for (size_t index = 0; index < table->bars.size(); ++index)
      sources.push_back({table, index});
  std::ranges::sort(sources, {}, [&](const BarSource &source) {
    return std::tuple(getInstant(source), source.table, source.index);
  });
  history.bars.times.reserve(sources.size());
  for (size_t at = 0; at < sources.size(); ++at) {
    BarSource &source = sources[at];
    source.repeats =
        at > 0 && getInstant(sources[at - 1]) == getInstant(source);
    if (!source.repeats)
      history.bars.times.push_back(source.getTime());
    if (!source.repeats && isZoned)
      listing.offsets.push_back(source.getOffset());
  }
  const BarSource *conflict = nullptr;
  Bars::forEachColumn([&](auto column) {
    const BarSource *row =
        mergeColumn(sources, duplicates, history.bars.*column,
                    [&](const BarSource &source) {
                      return (source.table->bars.*column)[source.index];
                    });
    conflict = row && (!conflict || row < conflict) ? row : conflict;
  });
  if (conflict)
    failIn(conflict->describe(), "this row", describeConflict(conflict));
  mergeOwnColumns(tables, sources, duplicates, history);
  for (PriceTable *table : tables) {
    table->bars = {};
    table->columns.clear();
  }
  return listing;
}

static Spacing measure(const Listing &listing) {
  if (listing.offsets.empty())
    return Spacing::measure(listing.history.bars.times,
                            listing.history.isIntraday);
  std::vector<Time> times = listing.history.bars.times;
  for (size_t own = 0;
       listing.history.isIntraday && own < listing.offsets.size(); ++own)
    times[own] -= listing.offsets[own];
  return Spacing::measure(times, listing.history.isIntraday);
}

/// Whether daily bars are stamped in UTC as trading starts, on the evening
/// before their date.
static bool startsOnEvenings(std::span<const Time> times,
                             std::span<const Offset> offsets) {
  using namespace std::chrono;
  bool hasSunday = false;
  for (Time time : times) {
    auto clock = time - getDay(time);
    if (weekday(getDay(time)) == Friday ||
        (clock != 21h && clock != 22h && clock != 23h))
      return false;
    hasSunday |= weekday(getDay(time)) == Sunday;
  }
  return hasSunday &&
         std::ranges::count(offsets, Offset(0)) == std::ssize(offsets);
}

void measureBars(Listing &listing) {
  History &history = listing.history;
  std::vector<Time> &times = history.bars.times;
  history.isIntraday =
      std::ranges::adjacent_find(times, {}, getDay) != times.end();
  int daysLate =
      !history.isIntraday && startsOnEvenings(times, listing.offsets);
  for (Time &time :
       std::span(times).first(history.isIntraday ? 0 : times.size()))
    time = getDay(time) + std::chrono::days(daysLate);
  listing.spacing = measure(listing);
}

} // namespace bourse::backtest
