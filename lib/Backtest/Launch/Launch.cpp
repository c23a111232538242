// Starts an STL program: runs what its options ask for and writes the results.

#include "bourse/Backtest/Launch/Request.h"
#include "bourse/Backtest/Report/Report.h"
#include "bourse/Backtest/Sweep/Slurm.h"
#include "bourse/Backtest/Sweep/WalkForward.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"

#include <filesystem>

namespace bourse::backtest {

static void publish(const Request &request, Result result) {
  for (const std::string &warning : result.listWarnings())
    report(getCommandName(), "warning", warning);
  const std::vector<std::string_view> &sources = request.program.files;
  result.title = sources.empty() ? "Backtest"
                                 : std::filesystem::path(sources[0]).filename();
  auto write = [&](const std::string &path, auto format) {
    if (!path.empty())
      writeFile(path, std::invoke(format, result));
  };
  write(request.jsonPath, &Result::formatJson);
  write(request.tradesPath, &Result::formatTrades);
  write(request.equityPath, &Result::formatEquity);
  write(request.roundTripsPath, &Result::formatRoundTrips);
  write(request.pendingPath, &Result::formatPending);
  write(request.reportPath, formatReport);
  bool isOutputTaken =
      std::ranges::any_of(request.getOutputs(), isStandardOutput);
  if (!request.isQuiet)
    (isOutputTaken ? writeError : writeOutput)(result.formatSummary());
}

static Result getResult(const Basis &basis, const Backtest &backtest) {
  Result result(basis, backtest.broker.ledger);
  result.pending = backtest.broker.getPending();
  result.plots = backtest.plots;
  return result;
}

static void finishSweep(const Request &request, const Setup &setup,
                        const Basis &basis, SweepTable table) {
  if (!request.resultsPath.empty())
    writeFile(request.resultsPath, table.formatCsv(basis));
  std::vector<size_t> best = table.getBest(1);
  if (request.sweepOptions.shards == 1 &&
      std::ranges::count(table.states, SweepTable::State::Dropped) ==
          std::ssize(table.states))
    fail({}, "require(...) leaves no combination of this sweep");
  if (best.empty())
    return;
  // The other files describe the best combination.
  Backtest backtest(setup, /*isMuted=*/true);
  backtest.keepsPlots = !request.reportPath.empty();
  backtest.run(table.getParameters(best.front()));
  Result result = getResult(basis, backtest);
  result.sweep = std::move(table);
  publish(request, std::move(result));
}

static void runSweep(const Request &request, Setup &setup, const Basis &basis) {
  const SweepOptions &options = request.sweepOptions;
  if (options.trainBars > 0)
    return publish(request,
                   walkForward(setup, basis, options, request.parameters,
                               !request.reportPath.empty()));
  Sweep sweep(setup, basis, options, request.parameters);
  auto finish = [&] { finishSweep(request, setup, basis, sweep.getTable()); };
  Workers workers;
  if (!options.jobFile.empty()) {
    sweep.run(workers, [] {});
    return writeFile(options.jobFile, sweep.save());
  }
  if (options.slurmShards == 0) {
    sweep.run(workers, finish);
  } else {
    std::vector<std::string> inputs = getProgramFiles();
    inputs.insert(inputs.end(), setup.data.paths.begin(),
                  setup.data.paths.end());
    runOnSlurm(sweep, options, inputs, finish);
  }
  finish();
  sweep.checkFailures();
}

static void carryOut(const Request &request) {
  std::vector<std::string> outputs = request.getOutputs();
  bool sweeps = !request.sweepOptions.axes.empty();
  if (request.sources.empty() &&
      (sweeps || std::ranges::count(outputs, "") != std::ssize(outputs)))
    fail({}, "there are no results without prices; name a price file, as in: "
             "--data AAPL.csv");
  PriceData data = loadPrices(request.sources, request.priceOptions);
  checkOutputs(outputs, data.paths);
  checkOutputs(outputs, getProgramFiles());
  Setup setup{request.program, data,
              request.sources.empty()
                  ? Period()
                  : selectPeriod(data, request.from, request.to),
              request.terms, request.maxSteps};
  size_t priceBytes = 0;
  for (const History &history : data.symbols)
    priceBytes += 5 * sizeof(double) * history.bars.size();
  // A strategy over many stocks needs a few series of each.
  setup.seriesBudget = std::max(setup.seriesBudget, 2 * priceBytes);
  const std::vector<std::string_view> &names = request.program.parameters;
  for (const Axis &axis : request.sweepOptions.axes)
    setup.axes |= uint64_t{axis.values.size() > 1} << std::min<ptrdiff_t>(
                      std::ranges::find(names, axis.name) - names.begin(), 63);
  Conventions conventions = request.conventions;
  if (!request.benchmark.empty() &&
      !(conventions.benchmark = data.find(request.benchmark)))
    fail({}, describeUnknownStock(data, request.benchmark));

  if (sweeps)
    return runSweep(request, setup,
                    {data, setup.period, setup.terms, conventions});
  Backtest backtest(setup, /*isMuted=*/false);
  backtest.keepsPlots = !request.reportPath.empty();
  backtest.run(request.parameters);
  if (setup.hasData())
    publish(request, getResult({data, setup.period, setup.terms, conventions},
                               backtest));
}

extern "C" int32_t bourseLaunchBacktest(const Image *image, int32_t argc,
                                        char **argv) {
  return launch(*image, argc, argv,
                [](const Program &program, Arguments arguments) {
                  carryOut({program, arguments});
                });
}

} // namespace bourse::backtest
