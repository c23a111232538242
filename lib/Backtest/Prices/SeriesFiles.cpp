#include "bourse/Backtest/Prices/SeriesFiles.h"

#include "bourse/Backtest/Prices/Merging.h"
#include "bourse/Backtest/Prices/Splits.h"
#include "bourse/Base/Error.h"

#include <cmath>
#include <set>

namespace bourse::backtest {

using namespace std::chrono;

namespace {
/// Tables whose rows are timed alike: those of one name, or those with a symbol
/// column and the same headings.
struct Family {
  /// In upper case.
  std::map<std::string, std::vector<PriceTable *>> bySymbol;
  std::set<std::string> names;
  bool hasSymbolColumn = false, hasRange = false;
};
} // namespace

static bool isEvenWithinDays(std::span<const Time> times) {
  Time::duration usual = Spacing::measure(times, true).length;
  int64_t even = 0, gaps = 0;
  for (size_t i = 1; i < times.size(); ++i)
    if (getDay(times[i]) == getDay(times[i - 1])) {
      ++gaps;
      even += times[i] - times[i - 1] == usual;
    }
  return even > 1 && 2 * even > gaps;
}

static bool startsMonths(std::span<const Time> times) {
  auto getDate = [](Time time) { return year_month_day(getDay(time)); };
  auto getMonth = [&](Time time) {
    return getDate(time).year() / getDate(time).month();
  };
  // A single date shows no pattern, unless it is a month's very first.
  day latest = times.size() > 1 ? 4d : 1d;
  return std::ranges::all_of(
             times, [&](Time time) { return getDate(time).day() <= latest; }) &&
         std::ranges::adjacent_find(times, {}, getMonth) == times.end();
}

/// Gives the length of the period that each row sums up, if it does.
static std::optional<Spacing> findPeriod(Listing rows, bool hasRange) {
  std::vector<Time> written = rows.history.bars.times;
  measureBars(rows);
  const Spacing &spacing = rows.spacing;
  if (hasRange || (rows.history.isIntraday && isEvenWithinDays(written)))
    return spacing;
  if (startsMonths(written))
    return spacing.kind == Spacing::Months
               ? spacing
               : Spacing{Spacing::Months, months(1), 1};
  int64_t weekStarts = std::ranges::count_if(written, [](Time time) {
    return weekday(getDay(time)).c_encoding() <= Monday.c_encoding();
  });
  if (spacing == Spacing{Spacing::Weeks, weeks(1)} &&
      2 * weekStarts > std::ssize(written))
    return spacing;
  return std::nullopt;
}

/// The rules go by the times of a whole family, whichever stocks are loaded.
static void setTiming(std::span<Listing> parts, bool hasRange) {
  Listing all;
  std::vector<Time> &times = all.history.bars.times;
  for (const Listing &part : parts)
    if (&part == parts.data() ||
        part.history.bars.times != (&part - 1)->history.bars.times)
      times.insert(times.end(), part.history.bars.times.begin(),
                   part.history.bars.times.end());
  if (parts.size() == 1) {
    all.offsets = parts.front().offsets;
  } else {
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times).begin(), times.end());
  }
  bool hasTimes = std::ranges::any_of(times, [](Time time) {
    return time != getDay(time) && time != getEndOfDay(time);
  });
  std::optional<Spacing> period = findPeriod(std::move(all), hasRange);
  Spacing spacing =
      period.value_or(hasTimes ? Spacing{Spacing::Intraday, 0s} : Spacing());
  for (Listing &part : parts) {
    if (spacing.kind != Spacing::Intraday)
      measureBars(part);
    part.spacing = spacing;
    part.history.isIntraday = spacing.kind == Spacing::Intraday;
  }
}

static std::map<std::string, Family>
findFamilies(std::vector<PriceTable> &tables, const PriceOptions &options) {
  std::map<std::string, Family> families;
  for (PriceTable &table : tables) {
    std::string name =
        toUpper(table.hasSymbolColumn ? table.source : table.symbol);
    std::string key = name;
    if (table.hasSymbolColumn && !table.isNamedByOption &&
        !options.delays.contains(name)) {
      key.clear();
      for (const std::string &heading : table.headings)
        key += '\n' + foldCase(heading);
    }
    Family &family = families[key];
    family.bySymbol[toUpper(table.symbol)].push_back(&table);
    family.names.insert(name);
    family.hasSymbolColumn |= table.hasSymbolColumn;
    family.hasRange |= table.hasRange;
  }
  return families;
}

static void warnOfBlanks(const History &series, const std::string &path,
                         std::vector<Warning> &warnings) {
  if (int64_t blanks = std::ranges::count_if(
          series.bars.close, [](double figure) { return std::isnan(figure); }))
    warnings.push_back(
        {path, concat(series.name, " is blank in ", plural(blanks, "row"),
                      ", so its price is nan there, as is any window with such "
                      "a row in it; without those rows, the last figure would "
                      "stand")});
}

std::vector<Listing> listSeries(std::vector<PriceTable> tables,
                                const std::vector<Listing> &stocks,
                                const PriceOptions &options,
                                std::vector<Warning> &warnings) {
  std::map<std::string, size_t> places;
  for (const Listing &stock : stocks)
    places.emplace(toUpper(stock.history.name), places.size());
  std::vector<Listing> series;
  std::set<std::string> undelayed, taken;
  for (const auto &[name, days] : options.delays)
    undelayed.insert(name);

  for (auto &[key, family] : findFamilies(tables, options)) {
    const PriceTable &first = *family.bySymbol.begin()->second.front();
    std::vector<Listing> parts;
    bool hasOwner = false;
    for (auto &[symbol, group] : family.bySymbol) {
      Listing &part =
          parts.emplace_back(mergeTables(group, options.duplicates));
      part.history.origin = History::Origin::Series;
      part.history.index = 0;
      if (family.hasSymbolColumn && places.contains(symbol))
        part.owner = places[symbol];
      hasOwner |= part.owner.has_value();
    }
    setTiming(parts, family.hasRange);

    // Vendors also name the one series of a file in a column.
    bool standsAlone = !hasOwner && parts.size() == 1;
    if (!hasOwner && !standsAlone)
      warnings.push_back({first.path, "no row is for a stock that is loaded, "
                                      "so all are passed over"});
    if (History &history = parts.front().history; standsAlone) {
      if (first.isNamedByOption)
        history.name = first.source;
      family.names.insert(toUpper(history.name));
      if (places.contains(toUpper(history.name)) ||
          !taken.insert(toUpper(history.name)).second)
        failIn(first.path, "something else is already loaded as ", history.name,
               "; give this another name with --series NAME=FILE. Its figures "
               "belong to a stock only if it has a symbol column");
      if (!first.isAdjusted && !options.keepsRawPrices && family.hasRange)
        adjustForSplits(history.bars, parts.front().dividends,
                        parts.front().splits);
      warnOfBlanks(history, first.path, warnings);
    }
    days delay{};
    for (const std::string &name : family.names)
      if (options.delays.contains(name)) {
        delay = days(options.delays.at(name));
        undelayed.erase(name);
      }
    for (Listing &part : parts)
      if (standsAlone || part.owner)
        series.emplace_back(std::move(part)).delay = delay;
  }
  if (!undelayed.empty())
    failUsage("--delay names ", *undelayed.begin(),
              ", which no --series has loaded");
  return series;
}

static void attach(History &figures, History &stock) {
  for (Column &column : figures.columns) {
    column.ticks = figures.ticks;
    if (const Column *twin = stock.findColumn(column.heading))
      stock.columns[twin - stock.columns.data()].fault =
          concat("two files give ", stock.name, " a column \"",
                 abbreviate(column.heading), "\"; rename one");
    else
      stock.columns.push_back(std::move(column));
  }
  stock.headings.insert(stock.headings.end(), figures.headings.begin(),
                        figures.headings.end());
}

std::vector<History> attachSeries(std::vector<Listing> series,
                                  std::vector<Listing> &stocks) {
  std::vector<History> alone;
  for (Listing &each : series)
    if (each.owner)
      attach(each.history, stocks[*each.owner].history);
    else
      alone.push_back(std::move(each.history));
  return alone;
}

} // namespace bourse::backtest
