#include "bourse/Backtest/Prices/Assembly.h"

#include "bourse/Backtest/Prices/Merging.h"
#include "bourse/Backtest/Prices/Resampling.h"
#include "bourse/Backtest/Prices/SeriesFiles.h"
#include "bourse/Backtest/Prices/Splits.h"
#include "bourse/Backtest/Prices/Timeline.h"
#include "bourse/Backtest/Prices/Zones.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <map>

namespace bourse::backtest {
/// Gives whether any table has that name.
static bool giveZones(std::vector<PriceTable> &tables, const std::string &name,
                      const std::string &zone, std::vector<Warning> &warnings) {
  bool isFound = false;
  for (PriceTable &table : tables) {
    if (toUpper(table.symbol) != name &&
        !(table.hasSymbolColumn && toUpper(table.source) == name))
      continue;
    isFound = true;
    if (table.offsets.empty())
      table.offsets = findOffsets(zone, table.bars.times);
    else
      warnings.push_back(
          {table.path,
           "the file has its own zone, so --zone does not apply to it"});
  }
  return isFound;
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

static void warnOfMissingVolumes(const std::vector<PriceTable> &tables,
                                 std::vector<Warning> &warnings) {
  auto first = std::ranges::find(tables, false, &PriceTable::hasVolumeColumn);
  if (first == tables.end())
    return;
  warnings.push_back(
      {first->path,
       concat("the program reads volumes, but no column here is one, so they "
              "are 0",
              first->passedOver.empty()
                  ? ""
                  : concat("; if it is among those passed over (",
                           first->passedOver,
                           "), add --column volume=HEADING")),
       Warning::Trading});
}

static void warnOfReturns(const History &history, const std::string &path,
                          std::vector<Warning> &warnings) {
  const std::vector<double> &closes = history.bars.close;
  size_t changes = 0;
  for (size_t own = 1; own < closes.size(); ++own)
    changes += (closes[own] < 0) != (closes[own - 1] < 0);
  if (changes >= 3 && 5 * changes >= closes.size())
    warnings.push_back(
        {path,
         concat("the close of ", history.name, " changes its sign ", changes,
                " times in ", plural(std::ssize(closes), "row"),
                ", so it looks like returns, not prices; load such figures "
                "with --series")});
}

/// An option that names a heading may be meant for some of the files only.
static void checkOptionsFit(const std::vector<PriceTable> &tables,
                            const std::vector<PriceTable> &series,
                            std::vector<Warning> &warnings) {
  std::map<std::string, std::vector<const PriceTable *>> unmet;
  for (const std::vector<PriceTable> *group : {&tables, &series})
    for (const PriceTable &table : *group)
      for (const std::string &option : table.unmetOptions)
        unmet[option].push_back(&table);
  for (const auto &[option, misfits] : unmet) {
    const PriceTable &first = *misfits.front();
    if (misfits.size() == tables.size() + series.size())
      failIn(first.path, option, " fits no column of this file",
             misfits.back()->path == first.path ? "" : " or any other",
             "; 'bourse prices --explain' lists them");
    // What fits no stock is meant for a series.
    auto stocks = std::ranges::count_if(tables, [&](const PriceTable &table) {
      return std::ranges::count(table.unmetOptions, option) > 0;
    });
    if (stocks > 0 && stocks < std::ssize(tables))
      warnings.push_back(
          {first.path,
           concat(option,
                  " fits no column here, so the file is read without it")});
  }
}

static Listing makeListing(std::span<PriceTable *> tables,
                           const PriceOptions &options,
                           std::vector<Warning> &warnings) {
  bool areMade = std::ranges::none_of(tables, [](const PriceTable *table) {
    return table->tradeTimes.empty();
  });
  joinTrades(tables, options.barLength);
  std::vector<PriceTable *> filled(tables.begin(), tables.end());
  std::erase_if(
      filled, [](const PriceTable *table) { return table->bars.size() == 0; });
  Listing listing = mergeTables(filled, options.duplicates);
  History &history = listing.history;
  const std::string &path = tables.front()->path;
  history.hasAdjustedClose =
      std::ranges::any_of(tables, &PriceTable::isAdjusted);
  if (!areMade)
    measureBars(listing);
  if (options.barLength.count() > 0)
    resample(listing, options.barLength, areMade, path);
  warnOfReturns(history, path, warnings);
  if (!history.hasAdjustedClose && !options.keepsRawPrices)
    history.hasAdjustedSplits =
        adjustForSplits(history.bars, listing.dividends, listing.splits);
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
                         std::vector<Warning> &warnings,
                         std::vector<PriceTable> seriesTables) {
  checkOptionsFit(tables, seriesTables, warnings);
  std::map<std::string, std::vector<PriceTable *>> groups;
  for (PriceTable &table : tables)
    groups[toUpper(table.symbol)].push_back(&table);
  bool usesZones = false;
  for (const auto &[symbol, zone] : options.zones) {
    bool isStock = giveZones(tables, symbol, zone, warnings);
    if (!isStock && !giveZones(seriesTables, symbol, zone, warnings))
      failUsage("--zone names ", symbol, ", for which there are no prices");
    usesZones |= isStock;
  }
  for (const auto &[symbol, factor] : options.multipliers)
    if (!groups.contains(symbol))
      failUsage("--multiplier names ", symbol,
                ", for which there are no prices");
  if (options.paysDividends && !tables.empty() &&
      std::ranges::none_of(tables, &PriceTable::hasDividendColumn))
    warnings.push_back(
        {getCommandName(),
         "no file has a column of dividends, so --dividends pays none"});

  std::vector<Listing> listings;
  for (auto &[upperName, group] : groups) {
    History &history =
        listings.emplace_back(makeListing(group, options, warnings)).history;
    history.index = static_cast<int32_t>(listings.size() - 1);
    usesZones |= history.isIntraday;
    if (options.multipliers.contains(upperName))
      history.multiplier = options.multipliers.at(upperName);
  }
  warnOfMixedZones(listings, warnings);
  warnOfMissingOpens(tables, warnings);
  if (options.readsVolume)
    warnOfMissingVolumes(tables, warnings);
  std::vector<Listing> series =
      listSeries(std::move(seriesTables), listings, options, warnings);
  Timeline timeline = buildTimeline(listings, series, usesZones);
  std::vector<History> ownSeries = attachSeries(std::move(series), listings);
  std::vector<History> histories;
  histories.reserve(listings.size());
  for (Listing &listing : listings)
    histories.push_back(std::move(listing.history));
  return {std::move(histories), std::move(timeline), std::move(ownSeries)};
}

} // namespace bourse::backtest
