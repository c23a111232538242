

#include "bourse/Backtest/Prices/Assembly.h"

#include "bourse/Backtest/Prices/Splits.h"
#include "bourse/Backtest/Prices/Timeline.h"
#include "bourse/Backtest/Prices/Zones.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <map>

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
};
} // namespace

/// Bars are told apart by their instants, if all the tables have zones, and
/// else by their stamps.
static Bars mergeTables(std::span<PriceTable *> tables,
                        std::vector<Offset> &offsets,
                        std::optional<Duplicates> duplicates) {
  Bars &first = tables.front()->bars;
  if (tables.size() == 1 &&
      std::ranges::adjacent_find(first.times, std::greater_equal()) ==
          first.times.end()) {
    offsets = std::move(tables.front()->offsets);
    return std::move(first);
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
  Bars merged;
  merged.times.reserve(sources.size());
  Bars::forEachColumn(
      [&](auto column) { (merged.*column).reserve(sources.size()); });
  const BarSource *previous = nullptr;
  for (const BarSource &source : sources) {
    bool repeats = previous && getInstant(*previous) == getInstant(source);
    Bars::forEachColumn([&](auto column) {
      double value = (source.table->bars.*column)[source.index];
      if (!repeats)
        (merged.*column).push_back(value);
      else if (duplicates == Duplicates::Last)
        (merged.*column).back() = value;
      else if (!duplicates && (merged.*column).back() != value)
        failIn(source.describe(), "this row and ", previous->describe(),
               " give different figures for ", source.table->symbol, " on ",
               formatTime(source.getTime(),
                          source.getTime() != getDay(source.getTime())),
               "; remove one of them, or keep one with "
               "--duplicates first or --duplicates last");
    });
    if (!repeats)
      merged.times.push_back(source.getTime());
    if (!repeats && isZoned)
      offsets.push_back(source.getOffset());
    previous = &source;
  }
  for (PriceTable *table : tables)
    table->bars = {};
  return merged;
}

static void giveZone(PriceTable &table, const std::string &zone,
                     std::vector<Warning> &warnings) {
  if (table.offsets.empty())
    table.offsets = findOffsets(zone, table.bars.times);
  else
    warnings.push_back(
        {table.path,
         "the file has its own zone, so --zone does not apply to it"});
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

static void warnOfMissingOpens(const std::vector<PriceTable> &tables,
                               std::vector<Warning> &warnings) {
  std::vector<std::string_view> names;
  for (const PriceTable &table : tables)
    if (table.lacksOpens)
      names.push_back(table.symbol);
  if (!names.empty())
    warnings.push_back(
        {std::ranges::find_if(tables, &PriceTable::lacksOpens)->path,
         concat("some or all bars of ", listNames(names),
                " have no open, so orders there fill at that bar's close"),
         Warning::Trading});
}

static Listing makeListing(std::span<PriceTable *> tables,
                           const PriceOptions &options,
                           std::vector<Warning> &warnings) {
  Listing listing;
  History &history = listing.history;
  const std::string &path = tables.front()->path;
  history.name = tables.front()->symbol;
  history.bars = mergeTables(tables, listing.offsets, options.duplicates);
  history.hasAdjustedClose =
      std::ranges::any_of(tables, &PriceTable::isAdjusted);
  std::vector<Time> &times = history.bars.times;
  history.isIntraday =
      std::ranges::adjacent_find(times, {}, getDay) != times.end();
  int daysLate =
      !history.isIntraday && startsOnEvenings(times, listing.offsets);
  for (Time &time :
       std::span(times).first(history.isIntraday ? 0 : times.size()))
    time = getDay(time) + std::chrono::days(daysLate);
  listing.spacing = measure(listing);

  DayFigures splits;
  for (PriceTable *table : tables) {
    listing.dividends.merge(table->dividends);
    splits.merge(table->splits);
  }
  if (!history.hasAdjustedClose && !options.keepsRawPrices)
    history.hasAdjustedSplits =
        adjustForSplits(history.bars, listing.dividends, splits);
  warnOfSplits(history, tables.front()->hasVolumeColumn, path, warnings);
  bool includesDividends =
      std::ranges::any_of(tables, &PriceTable::includesDividends);
  if (options.paysDividends && includesDividends && !listing.dividends.empty())
    warnings.push_back(
        {path,
         concat(
             "yfinance writes a file like this with the dividends already in "
             "its prices, so with --dividends those of ",
             history.name,
             " may count twice; leave the option out, or download with "
             "auto_adjust=False"),
         Warning::Trading});
  if (!options.paysDividends && !history.hasAdjustedClose &&
      !includesDividends && !listing.dividends.empty())
    warnings.push_back(
        {path,
         concat(history.name,
                " has dividends, which are left out; --dividends pays them"),
         Warning::TradingNote});
  if (!options.paysDividends)
    listing.dividends.clear();
  return listing;
}

static void warnOfMixedZones(const std::vector<Listing> &listings,
                             std::vector<Warning> &warnings) {
  std::vector<std::string_view> with, without;
  for (const Listing &listing : listings)
    if (listing.history.isIntraday)
      (listing.offsets.empty() ? without : with)
          .push_back(listing.history.name);
  if (!with.empty() && !without.empty())
    warnings.push_back(
        {getCommandName(),
         concat("the times of ", listNames(without),
                " have no zone, so they are taken to be on the clock of ",
                with.front(), "; if they are not, give one, as in --zone ",
                without.front(), "=America/New_York"),
         Warning::Trading});
}

PriceData assemblePrices(std::vector<PriceTable> tables,
                         const PriceOptions &options,
                         std::vector<Warning> &warnings) {
  std::map<std::string, std::vector<PriceTable *>> groups;
  for (PriceTable &table : tables)
    groups[toUpper(table.symbol)].push_back(&table);
  for (const auto &[symbol, zone] : options.zones) {
    if (!groups.contains(symbol))
      failUsage("--zone names ", symbol, ", for which there are no prices");
    for (PriceTable *table : groups[symbol])
      giveZone(*table, zone, warnings);
  }
  if (options.paysDividends && !tables.empty() &&
      std::ranges::none_of(tables, &PriceTable::hasDividendColumn))
    warnings.push_back(
        {getCommandName(),
         "no file has a column of dividends, so --dividends pays none"});

  std::vector<Listing> listings;
  bool usesZones = !options.zones.empty();
  for (auto &[upperName, group] : groups) {
    History &history =
        listings.emplace_back(makeListing(group, options, warnings)).history;
    history.index = static_cast<int32_t>(listings.size() - 1);
    usesZones |= history.isIntraday;
  }
  warnOfMixedZones(listings, warnings);
  warnOfMissingOpens(tables, warnings);
  Timeline timeline = buildTimeline(listings, usesZones);
  std::vector<History> histories;
  histories.reserve(listings.size());
  for (Listing &listing : listings)
    histories.push_back(std::move(listing.history));
  return {std::move(histories), std::move(timeline)};
}

} // namespace bourse::backtest
