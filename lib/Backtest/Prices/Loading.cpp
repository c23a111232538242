#include "bourse/Backtest/Prices/Loading.h"

#include "bourse/Backtest/Prices/Words.h"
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

namespace fs = std::filesystem;

namespace bourse::backtest {

namespace {
struct Job {
  void run(const PriceOptions &options);

  std::string path;
  std::string symbol;
  bool mayLackPrices = false;
  std::vector<PriceTable> tables;
  std::vector<Warning> warnings;
  std::optional<Error> error;
};
} // namespace

void Job::run(const PriceOptions &options) {
  tables = parsePriceFile(path, readFile(path, maxPriceFileSize), options,
                          warnings, mayLackPrices);
  if (!symbol.empty() && tables.size() > 1) {
    std::erase_if(tables, [&](const PriceTable &table) {
      return toUpper(table.symbol) != toUpper(symbol);
    });
    if (tables.empty())
      failIn(path, "the file holds several symbols, and none is ", symbol);
  }
  for (PriceTable &table : tables)
    if (!symbol.empty())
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
      hasWord(".json .xls", toLower(entry.path().extension().native())))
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
      jobs.push_back({path, "", !isTextTable(path)});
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

static PriceData load(const std::vector<std::string> &sources,
                      const PriceOptions &options, std::string &explanation) {
  std::vector<Job> jobs;
  for (const std::string &source : sources)
    addJobs(source, jobs);
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t index; (index = next++) < jobs.size();)
      jobs[index].error = attempt([&] { jobs[index].run(options); });
  };
  {
    std::list<Thread> helpers;
    while (helpers.size() + 1 <
           std::min<size_t>(countProcessors(), jobs.size()))
      helpers.emplace_back(work);
    work();
  }

  std::vector<PriceTable> tables;
  std::vector<Warning> warnings;
  for (Job &job : jobs) {
    if (job.error)
      throw *job.error;
    for (const PriceTable &table : job.tables)
      explanation += table.explanation;
    std::ranges::move(job.tables, std::back_inserter(tables));
    std::ranges::move(job.warnings, std::back_inserter(warnings));
  }
  if (tables.empty() && !sources.empty())
    failIn(sources.front(), "no file in the folder holds prices");
  PriceData data = assemblePrices(std::move(tables), options, warnings);
  for (const Job &job : jobs)
    if (!job.tables.empty())
      data.paths.push_back(job.path);
  for (const Warning &warning : warnings)
    if (warning.kind == Warning::Reading || options.isForBacktest)
      report(warning.where,
             warning.kind == Warning::TradingNote ? "note" : "warning",
             warning.message);
  return data;
}

PriceData loadPrices(const std::vector<std::string> &sources,
                     const PriceOptions &options) {
  std::string ignored;
  return load(sources, options, ignored);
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

void showPrices(Arguments arguments) {
  Options options("usage: bourse prices [options] FILE|DIR|SYMBOL=FILE...");
  PriceOptions priceOptions;
  options.heading("Options");
  priceOptions.addTo(options);
  bool explains = false;
  options.flag("--explain",
               "say how the files were read, in place of their rows", explains);
  std::vector<std::string> sources = options.parseMixed(arguments);
  if (sources.empty())
    failUsage("name a price file, as in: bourse prices AAPL.csv");
  std::string explanation;
  PriceData data = load(sources, priceOptions, explanation);
  if (explains) {
    for (const History &history : data.symbols)
      explanation += describeBars(data, history);
    return writeOutput(explanation);
  }
  writeOutput("symbol,date,open,high,low,close,volume\n");
  for (const History &history : data.symbols) {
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
