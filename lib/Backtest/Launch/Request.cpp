#include "bourse/Backtest/Launch/Request.h"

#include "bourse/Base/Numbers.h"

namespace bourse::backtest {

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

Request::Request(const Program &program, Arguments arguments)
    : program(program) {
  Options options = makeRunOptions(
      maxSteps, "stop after N loop iterations and function calls");
  addDepthOption(options, maxDepth);
  priceOptions.headings = program.headings;
  priceOptions.readsVolume = program.readsVolume;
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
  addAmount(options, "--commission-per-unit N",
            "a further fee on each share or contract", terms.commissionPerUnit,
            true, "a plain amount, such as 0.005");
  addAmount(options, "--commission-min N", "the least that a fill costs",
            terms.leastCommission, true, "a plain amount, such as 1");
  priceOptions.addMultiplierTo(options);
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
                    parseParameterValue(text.substr(equals + 1));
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
  options.text("--round-trips FILE", "write the closed trades as CSV",
               roundTripsPath);
  options.text("--pending FILE", "write the orders for the next bar as CSV",
               pendingPath);
  options.text("--benchmark SYMBOL", "compare with holding this stock",
               benchmark);
  options.parse(arguments);

  bool isShard = sweepOptions.shards > 1 && sweepOptions.jobFile.empty();
  if (sweepOptions.axes.empty() && (!resultsPath.empty() || isShard))
    failUsage("--results and --shard need a --sweep");
  bool walks = sweepOptions.walks(), permutes = sweepOptions.permutations > 0,
       usesSlurm = sweepOptions.slurmShards > 0;
  if (sweepOptions.axes.empty() && (walks || (usesSlurm && !permutes)))
    failUsage("--walk-forward and --slurm need a --sweep");
  if (walks && (isShard || !resultsPath.empty()))
    failUsage("--walk-forward does not go with --shard or --results");
  if (sweepOptions.restartsFolds && !walks)
    failUsage("--restart-folds needs a --walk-forward");
  if (permutes && isShard)
    failUsage("--permute needs the whole sweep, so leave --shard out");
  if (sweepOptions.permutations > static_cast<int64_t>(Sweep::maxRows / 10))
    failUsage("--permute takes at most 1,000,000 shuffles");
  if (usesSlurm && isShard)
    failUsage("--slurm makes its own shards, so leave --shard out");
  checkParameters();
}

void Request::checkParameters() const {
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

} // namespace bourse::backtest
