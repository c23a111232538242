#include "bourse/Backtest/Prices/Loading.h"

#include "bourse/Backtest/Prices/Containers/Containers.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Process.h"
#include "bourse/Base/Spacing.h"

#include <filesystem>
#include <fstream>
#include <list>
#include <set>

namespace fs = std::filesystem;

namespace bourse::backtest {

namespace {
struct Job {
  void run(const PriceOptions &options);

  std::string path;
  std::string symbol;
  bool mayLackPrices = false;
  bool isInFolder = false;
  std::vector<PriceTable> tables;
  std::vector<Warning> warnings;
  std::optional<Error> error;
};
} // namespace

void Job::run(const PriceOptions &options) {
  // Trades may be far more than fits in memory.
  std::optional<Pieces> pieces;
  if (options.barLength.count() > 0 && !options.isSeries)
    pieces.emplace(path);
  tables = parsePriceFile(
      path, pieces ? pieces->next() : readFile(path, maxPriceFileSize), options,
      warnings, mayLackPrices, pieces ? &*pieces : nullptr);
  if (symbol.empty())
    return;
  for (PriceTable &table : tables) {
    table.source = symbol;
    table.isNamedByOption = true;
  }
  // The name is then that of the file, and its rows are those of the stocks.
  if (options.isSeries && !tables.empty() && tables.front().hasSymbolColumn)
    return;
  if (tables.size() > 1) {
    std::erase_if(tables, [&](const PriceTable &table) {
      return toUpper(table.symbol) != toUpper(symbol);
    });
    if (tables.empty())
      failIn(path, "the file holds several symbols, and none is ", symbol);
  }
  for (PriceTable &table : tables)
    table.symbol = symbol;
}

static bool isTextTable(const fs::path &path) {
  return hasWord(".csv .tsv .txt", toLower(path.extension().native()));
}

static bool mayHoldPrices(const fs::directory_entry &entry) {
  std::error_code ignored;
  if (entry.path().filename().native().find_first_of(".~") == 0 ||
      entry.is_directory(ignored))
    return false;
  if (isTextTable(entry.path()) ||
      hasWord(".json .jsonl .ndjson .xls",
              toLower(entry.path().extension().native())))
    return true;
  std::string head(64, ' ');
  if (entry.is_regular_file(ignored))
    std::ifstream(entry.path()).read(head.data(), std::ssize(head));
  return isContainer(head);
}

static void addJobs(const std::string &source, std::vector<Job> &jobs) {
  std::error_code error;
  if (fs::is_directory(source, error)) {
    std::vector<std::string> paths;
    for (const fs::directory_entry &entry :
         fs::directory_iterator(source, error))
      if (mayHoldPrices(entry))
        paths.push_back(entry.path());
    if (paths.empty())
      failIn(source, "the folder has no .csv, .tsv or .txt file, workbook, "
                     "archive or JSON that can be read");
    std::ranges::sort(paths);
    for (const std::string &path : paths)
      jobs.push_back({path, "", !isTextTable(path), true});
    return;
  }
  // Tickers such as GC=F hold the sign too, so the file decides where it
  // splits.
  if (!fs::exists(source, error))
    for (size_t at = 0; (at = source.find('=', at + 1)) != source.npos;)
      if (fs::exists(source.substr(at + 1), error) ||
          source.find('=', at + 1) == source.npos) {
        jobs.push_back({source.substr(at + 1), toUtf8(source.substr(0, at))});
        return;
      }
  jobs.push_back({source});
}

static std::vector<Job> listJobs(const std::vector<std::string> &sources) {
  std::vector<Job> jobs;
  for (const std::string &source : sources)
    addJobs(source, jobs);
  return jobs;
}

namespace {
struct Loader {
  std::vector<PriceTable> read(std::vector<Job> jobs,
                               const PriceOptions &options);
  PriceData load(const std::vector<std::string> &sources,
                 const PriceOptions &options);

  std::vector<Warning> warnings;
  std::vector<std::string> paths;
  std::string explanation;
};
} // namespace

std::vector<PriceTable> Loader::read(std::vector<Job> jobs,
                                     const PriceOptions &options) {
  // A processor remembers where about 2,000 pages are, and a bar needs two for
  // each stock, which mostly has a file of its own. With fewer, huge pages may
  // cost more than they save.
  bool needsHugePages = jobs.size() >= 1000;
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t index; (index = next++) < jobs.size();)
      jobs[index].error = attempt([&] {
        if (needsHugePages)
          preferHugePages();
        jobs[index].run(options);
      });
  };
  {
    std::list<Thread> helpers;
    while (helpers.size() + 1 <
           std::min<size_t>(countProcessors(), jobs.size()))
      helpers.emplace_back(work);
    work();
  }

  std::vector<PriceTable> tables;
  for (Job &job : jobs) {
    if (job.error)
      throw *job.error;
    for (const PriceTable &table : job.tables)
      explanation += table.explanation;
    if (!job.tables.empty())
      paths.push_back(job.path);
    std::ranges::move(job.tables, std::back_inserter(tables));
    std::ranges::move(job.warnings, std::back_inserter(warnings));
  }
  return tables;
}

PriceData Loader::load(const std::vector<std::string> &sources,
                       const PriceOptions &options) {
  std::vector<Job> stockJobs = listJobs(sources),
                   seriesJobs = listJobs(options.seriesSources);
  // A series may lie in the folder of the stocks.
  std::set<fs::path> seriesPaths;
  std::error_code ignored;
  for (const Job &job : seriesJobs)
    seriesPaths.insert(fs::weakly_canonical(job.path, ignored));
  std::erase_if(stockJobs, [&](const Job &job) {
    return job.isInFolder && !seriesPaths.empty() &&
           seriesPaths.contains(fs::weakly_canonical(job.path, ignored));
  });
  PriceOptions seriesOptions = options;
  seriesOptions.isSeries = true;
  std::vector<PriceTable> stocks = read(std::move(stockJobs), options);
  std::vector<PriceTable> series = read(std::move(seriesJobs), seriesOptions);
  if (stocks.empty() && !sources.empty())
    failIn(sources.front(), "no file in the folder holds prices");
  if (series.empty() && !options.seriesSources.empty())
    failIn(options.seriesSources.front(),
           "no file in the folder holds dated figures");
  PriceData data =
      assemblePrices(std::move(stocks), options, warnings, std::move(series));
  data.paths = std::move(paths);
  for (const Warning &warning : warnings)
    if (warning.kind == Warning::Reading || options.isForBacktest)
      report(warning.where,
             warning.kind == Warning::TradingNote ? "note" : "warning",
             warning.message);
  return data;
}

PriceData loadPrices(const std::vector<std::string> &sources,
                     const PriceOptions &options) {
  return Loader().load(sources, options);
}

static std::string describeBars(const PriceData &data, const History &history) {
  std::vector<Time> times(history.bars.size());
  for (int64_t own = 0; own < std::ssize(times); ++own)
    times[own] = data.getStamp(history, own);
  std::ranges::sort(times);
  return concat(history.name, ": ", plural(std::ssize(times), "bar"), " from ",
                formatTime(times.front(), history.isIntraday), " to ",
                formatTime(times.back(), history.isIntraday), "; bar length: ",
                Spacing::measure(times, history.isIntraday).describe(), '\n');
}

/// Shows by an example when a series' rows are known.
static std::string describeRows(const PriceData &data, const History &series) {
  auto formatRow = [&](int64_t own) {
    return formatTime(data.getStamp(series, own), series.isIntraday);
  };
  std::string text = concat(
      series.name, ": a series of ", plural(series.ticks.size(), "row"),
      " from ", formatRow(0), " to ", formatRow(series.ticks.size() - 1));
  if (int64_t own = series.ticks.getLatest(data.size() - 1); own >= 0)
    text += concat("; that of ", formatRow(own), " is first seen on ",
                   data.formatBar(getArrival(series.ticks[own])));
  return text + '\n';
}

void showPrices(Arguments arguments) {
  Options options("usage: bourse prices [options] FILE|DIR|SYMBOL=FILE...");
  PriceOptions priceOptions;
  options.heading("Options");
  priceOptions.addTo(options);
  bool explains = false;
  options.flag("--explain",
               "say how the files were read, in place of their rows", explains);
  std::vector<std::string> sources = options.parseMixed(arguments);
  if (sources.empty() && priceOptions.seriesSources.empty())
    failUsage("name a price file, as in: bourse prices AAPL.csv");
  Loader loader;
  PriceData data = loader.load(sources, priceOptions);
  if (explains) {
    for (const History &history : data.symbols)
      loader.explanation += describeBars(data, history);
    for (const History &history : data.series)
      loader.explanation += describeRows(data, history);
    return writeOutput(loader.explanation);
  }
  writeOutput("symbol,date,open,high,low,close,volume\n");
  for (const std::vector<History> *group : {&data.symbols, &data.series})
    for (const History &history : *group) {
      std::string name = formatCsvText(history.name);
      for (int64_t own = 0; own < std::ssize(history.bars); ++own) {
        Time time = data.getStamp(history, own);
        std::string line =
            concat(name, ',', formatTime(time, history.isIntraday));
        Bars::forEachColumn([&](auto column) {
          line += concat(',', formatShortest((history.bars.*column)[own]));
        });
        writeOutput(line + '\n');
      }
    }
}

} // namespace bourse::backtest
