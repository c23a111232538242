// Starts an STL program: reads its run options, runs it and writes the results.

#include "bourse/Backtest/Prices/Loading.h"
#include "bourse/Backtest/Report/Report.h"
#include "bourse/Backtest/Results/Results.h"
#include "bourse/Backtest/Sweep/Sweep.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Numbers.h"
#include "runtime/market/Backtest.h"

#include <filesystem>

namespace bourse::backtest {
namespace {
class Launcher {
public:
  Launcher(const Program &program, Arguments arguments);
  void run();

private:
  void checkParameters() const;
  void writeFiles(Result &result) const;
  void finishSweep(Setup &setup, const Basis &basis, SweepTable table) const;

  const Program &program;
  std::vector<std::string> sources;
  PriceOptions priceOptions{.isForBacktest = true};
  Terms terms;
  Conventions conventions;
  Time from = Time::min(), to = Time::max();
  int64_t maxSteps = noLimit;
  std::vector<Parameter> parameters;
  SweepOptions sweepOptions;
  bool isQuiet = false;
  std::string jsonPath, tradesPath, equityPath, reportPath, resultsPath;
};
} // namespace

static void addAmount(Options &options, std::string_view spelling,
                      std::string_view help, double &target, bool mayBeZero,
                      std::string_view wanted) {
  options.add(spelling, help, [=, &target](std::string_view text) {
    target = parseNumber(text).value_or(-1);
    if (target < 0 || (target == 0 && !mayBeZero))
      Options::reject(spelling, text, wanted);
  });
}

/// A rate must be at least `least`, and below 100% unless it is spelt with the
/// sign and `mayBeLarge`.
static void addRate(Options &options, std::string_view spelling,
                    std::string_view help, double &target, double least = 0,
                    bool mayBeLarge = false) {
  options.add(spelling, help, [=, &target](std::string_view text) {
    bool isPercent = text.ends_with('%');
    target =
        parseNumber(isPercent ? concat(text.substr(0, text.size() - 1), "e-2")
                              : text)
            .value_or(-1);
    if (target < least || (target >= 1 && !(mayBeLarge && isPercent)))
      Options::reject(spelling, text,
                      "a rate below 100%, such as 0.001 or 0.1%");
    if (!mayBeLarge && !isPercent && target >= 0.05) {
      std::string_view name = spelling.substr(0, spelling.find(' '));
      report(getCommandName(), "warning",
             concat(name, ' ', text, " means ", formatRounded(100 * target),
                    "% of each order; for ", text, " percent, write ", name,
                    ' ', text, '%'));
    }
  });
}

static void addDate(Options &options, std::string_view spelling,
                    std::string_view help, Time &target, bool isEnd) {
  options.add(spelling, help, [=, &target](std::string_view text) {
    std::optional<WrittenDate> date = parseDate(text, false);
    std::optional<Time> time;
    if (date && date->order && text.size() >= 8)
      time = date->resolve(*date->order);
    if (!time)
      Options::reject(spelling, text, "a date such as 2021-03-15");
    target = isEnd && !date->hasTime ? getEndOfDay(*time) : *time;
  });
}

Launcher::Launcher(const Program &program, Arguments arguments)
    : program(program) {
  Options options =
      makeRunOptions(maxSteps, "stop after N loop laps and function calls");
  options.heading("Prices");
  options.add("--data FILE",
              "a price file, a folder, or SYMBOL=FILE; repeatable",
              [&](std::string_view source) { sources.emplace_back(source); });
  addDate(options, "--from DATE", "start the clock here", from, false);
  addDate(options, "--to DATE", "stop the clock after this day", to, true);
  priceOptions.addTo(options);
  options.count("--wma-window N", "the bars that wma averages (20)",
                terms.wmaWindow, 1);

  options.heading("Account");
  addAmount(options, "--cash N", "starting cash (100000)", terms.cash, true,
            "a plain amount, such as 25000");
  addRate(options, "--commission RATE", "fee on each fill, as 0.001 or 0.1%",
          terms.commission);
  addAmount(options, "--commission-fixed N", "a further fee on each fill",
            terms.fixedCommission, true, "a plain amount, such as 1.5");
  addRate(options, "--slippage RATE", "how much worse than the market to fill",
          terms.slippage);
  options.flag("--allow-short", "allow selling more than is held",
               terms.allowsShort);
  addAmount(options, "--leverage N",
            "borrow, up to positions of N times the equity", terms.leverage,
            false, "a number above 0, such as 2");
  addRate(options, "--interest RATE", "yearly charge on negative cash",
          terms.interest, 0, true);
  addRate(options, "--borrow-fee RATE", "yearly charge on the value of shorts",
          terms.borrowFee, 0, true);
  options.flag("--dividends", "pay a file's dividends in cash",
               priceOptions.paysDividends);
  options.flag("--fractional", "let a target hold parts of shares",
               terms.allowsFractions);
  options.choice<FillTime>("--fill open|close",
                           "fill at the next open (default) or at this close",
                           terms.fillTime);

  options.heading("Parameters");
  options.add("--set NAME=VALUE", "give param(NAME, ...) a value",
              [&](std::string_view text) {
                size_t equals = text.rfind('=');
                std::optional<double> value =
                    parseNumber(text.substr(equals + 1));
                if (!value || equals == 0 || equals == text.npos)
                  Options::reject("--set", text, "name=number");
                std::string name(text.substr(0, equals));
                std::erase_if(parameters, [&](const Parameter &earlier) {
                  return earlier.name == name;
                });
                parameters.push_back({name, *value});
              });
  sweepOptions.addTo(options);

  options.heading("Results");
  options.flag("--quiet", "leave out the summary", isQuiet);
  addAmount(options, "--bars-per-year N",
            "for yearly figures (told from the bars)", conventions.barsPerYear,
            false, "a number above 0, such as 252");
  addRate(options, "--risk-free RATE", "yearly rate for Sharpe and Sortino (0)",
          conventions.riskFree, -0.5, true);
  options.text("--report FILE.html", "write a page of charts", reportPath);
  options.text("--json FILE", "write the statistics", jsonPath);
  options.text("--trades FILE", "write the fills as CSV", tradesPath);
  options.text("--equity FILE", "write each bar's equity as CSV", equityPath);
  options.text("--results FILE", "write a sweep's rows as CSV", resultsPath);
  options.parse(arguments);

  if (sweepOptions.axes.empty() &&
      (!resultsPath.empty() || sweepOptions.shards > 1))
    failUsage("--results and --shard need a --sweep");
  checkParameters();
}

void Launcher::checkParameters() const {
  std::vector<std::string_view> given;
  for (const Parameter &parameter : parameters)
    given.push_back(parameter.name);
  for (const Axis &axis : sweepOptions.axes) {
    if (std::ranges::count(given, axis.name))
      failUsage("the parameter '", axis.name, "' is given twice");
    given.push_back(axis.name);
  }
  const std::vector<std::string_view> &known = program.parameters;
  // Names that the program computes can be checked only after it has run.
  if (std::ranges::count(known, ""))
    return;
  for (std::string_view name : given)
    if (!std::ranges::count(known, name))
      fail({}, "the program has no parameter '", name, "'; ",
           known.empty()
               ? concat("it could read one with param(\"", name, "\", 10)")
               : concat("it has: ", listNames(known)));
}

void Launcher::writeFiles(Result &result) const {
  if (terms.leverage == 0 && result.statistics.maxLeverage > 2)
    report(getCommandName(), "warning",
           concat("the positions grew to ",
                  formatGrouped(result.statistics.maxLeverage, 2),
                  " times the equity, which few brokers allow; --leverage N "
                  "sets a limit"));
  result.title = program.files.empty()
                     ? "Backtest"
                     : std::filesystem::path(program.files[0]).filename();
  if (!jsonPath.empty())
    writeFile(jsonPath, result.formatJson());
  if (!tradesPath.empty())
    writeFile(tradesPath, result.formatTrades());
  if (!equityPath.empty())
    writeFile(equityPath, result.formatEquity());
  if (!reportPath.empty())
    writeFile(reportPath, formatReport(result));
}

void Launcher::finishSweep(Setup &setup, const Basis &basis,
                           SweepTable table) const {
  if (!resultsPath.empty())
    writeFile(resultsPath, table.formatCsv(basis));
  std::vector<size_t> best = table.getBest(1);
  if (best.empty())
    return;
  // The other files describe the best combination.
  Backtest backtest(setup, /*isMuted=*/true);
  backtest.run(table.getParameters(best.front()));
  Result result(basis, backtest.broker.ledger);
  result.sweep = std::move(table);
  writeFiles(result);
  if (!isQuiet)
    writeOutput(result.sweep->formatRanking());
}

void Launcher::run() {
  std::vector<std::string> outputs = {jsonPath, tradesPath, equityPath,
                                      reportPath, resultsPath};
  bool wantsResults = !sweepOptions.axes.empty() ||
                      std::ranges::count(outputs, "") != std::ssize(outputs);
  if (sources.empty() && wantsResults)
    fail({}, "there are no results without prices; name a price file, as in: "
             "--data AAPL.csv");
  PriceData data = loadPrices(sources, priceOptions);
  size_t priceBytes = 0;
  checkOutputs(outputs, data.paths);
  checkOutputs(outputs, getProgramFiles());
  Setup setup{program, data,
              sources.empty() ? Period() : selectPeriod(data, from, to), terms,
              maxSteps};
  for (const History &history : data.symbols)
    priceBytes += 5 * sizeof(double) * history.bars.size();
  // A strategy over many stocks needs a few series of each.
  setup.seriesBudget = std::max(setup.seriesBudget, 2 * priceBytes);

  if (!sweepOptions.axes.empty()) {
    Basis basis(data, setup.period, terms, conventions);
    Sweep sweep(setup, basis, sweepOptions, parameters);
    auto finish = [&] { finishSweep(setup, basis, sweep.getTable()); };
    sweep.run(finish);
    finish();
    return sweep.checkFailures();
  }
  Backtest backtest(setup, /*isMuted=*/false);
  backtest.run(parameters);
  if (!setup.hasData())
    return;
  Result result({data, setup.period, terms, conventions},
                backtest.broker.ledger);
  writeFiles(result);
  if (!isQuiet)
    writeOutput(result.formatSummary());
}

extern "C" int32_t bourseLaunchBacktest(const Image *image, int32_t argc,
                                        char **argv) {
  return launch(*image, argc, argv,
                [](const Program &program, Arguments arguments) {
                  Launcher(program, arguments).run();
                });
}

} // namespace bourse::backtest
