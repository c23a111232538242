#include "bourse/Backtest/Launch/Study.h"

#include "bourse/Backtest/Report/Report.h"
#include "bourse/Backtest/Sweep/Slurm.h"
#include "bourse/Backtest/Sweep/Transfer.h"
#include "bourse/Backtest/Sweep/WalkForward.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"

#include <filesystem>

namespace bourse::backtest {

Study::Study(const Request &request, const Setup &setup,
             Conventions conventions)
    : request(request), options(request.sweepOptions),
      search(setup, conventions, options, request.parameters),
      basis(setup.data, setup.period, setup.terms, conventions) {
  if (options.walks())
    picks.resize(layOutFolds(search).size());
  else if (!options.axes.empty())
    sweep.emplace(search.setup, basis, options, request.parameters);
  if (sweep && !request.describesRun())
    sweep->askForShapes();
  if (options.permutations > 0)
    permutationTest.emplace(search);
}

void Study::searchHere(const std::function<void()> &salvage) {
  if (sweep)
    sweep->run(search.workers, salvage);
  if (options.walks())
    picks = findPicks(search);
}

void Study::searchOnCluster(const std::function<void()> &salvage) {
  std::vector<std::string> inputs = getProgramFiles();
  inputs.insert(inputs.end(), basis.data.paths.begin(), basis.data.paths.end());
  runOnSlurm(
      options, inputs, [&](std::string_view saved) { restore(saved); },
      salvage);
}

std::string Study::save() const {
  std::string bytes;
  put(bytes, picks.size());
  for (const Winner &pick : picks)
    put(bytes, pick);
  if (permutationTest) {
    auto [first, end] = options.getShare(permutationTest->winners.size());
    put(bytes, first, end);
    for (size_t number = first; number < end; ++number)
      put(bytes, permutationTest->winners[number]);
  }
  return sweep ? bytes + sweep->save() : bytes;
}

void Study::restore(std::string_view saved) {
  for (size_t fold = 0, count = take<size_t>(saved); fold < count; ++fold)
    picks.at(fold).merge(take<Winner>(saved), options.rank);
  if (permutationTest)
    for (auto number = take<size_t>(saved), end = take<size_t>(saved);
         number < end; ++number)
      permutationTest->winners.at(number) = take<Winner>(saved);
  if (sweep)
    sweep->restore(saved);
}

/// It uses the run's ledger up.
static Result getResult(const Basis &basis, Backtest &backtest) {
  Result result(basis, std::move(backtest.broker.ledger));
  result.pending = backtest.broker.getPending();
  result.plots = backtest.plots;
  return result;
}

Result Study::runAlone() {
  Backtest backtest(search.setup, /*isMuted=*/false);
  backtest.keepsPlots = !request.reportPath.empty();
  backtest.run(request.parameters);
  return getResult(basis, backtest);
}

std::optional<Result> Study::finishSweep() {
  if (!sweep)
    return std::nullopt;
  SweepTable table = sweep->getTable();
  if (!request.resultsPath.empty())
    writeFile(request.resultsPath, table.formatCsv(basis));
  std::vector<size_t> best = table.getBest(1);
  if (options.shards == 1 &&
      std::ranges::count(table.states, SweepTable::State::Dropped) ==
          std::ssize(table.states))
    fail({}, "require(...) leaves no combination of this sweep");
  if (best.empty())
    return std::nullopt;
  if (std::optional<Shape> shape = sweep->getShape(best.front())) {
    Result result(basis, table.getStatistics(best.front()), *shape);
    result.sweep = std::move(table);
    return result;
  }
  // After Ctrl-C the workers may still be running.
  Setup setup = search.setup;
  setup.axes = 0;
  Backtest backtest(setup, /*isMuted=*/true);
  backtest.keepsPlots = !request.reportPath.empty();
  auto fills = static_cast<size_t>(table.getStatistics(best.front()).fills);
  backtest.broker.ledger.postings.reserve(fills);
  backtest.broker.ledger.balances.reserve(fills);
  backtest.run(table.getParameters(best.front()));
  Result result = getResult(basis, backtest);
  result.sweep = std::move(table);
  return result;
}

void Study::publish(Result result) const {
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

void Study::run() {
  if (!options.jobFile.empty()) {
    searchHere([] {});
    search.workers.clear();
    if (permutationTest)
      permutationTest->run();
    return writeFile(options.jobFile, save());
  }
  std::optional<Result> alone;
  if (options.axes.empty())
    alone.emplace(runAlone());
  auto salvage = [&] {
    if (std::optional<Result> best = finishSweep())
      publish(std::move(*best));
  };
  if (options.slurmShards > 0)
    searchOnCluster(salvage);
  else
    searchHere(salvage);
  std::optional<Result> result =
      alone ? std::move(alone)
      : sweep
          ? finishSweep()
          : walkForward(search, picks, !request.reportPath.empty()).getResult();
  search.workers.clear();
  std::optional<Error> setback;
  if (result && permutationTest &&
      !(sweep && sweep->getWinner().state == Winner::Failed))
    setback = attempt([&] {
      if (options.slurmShards == 0)
        permutationTest->run();
      result->verdict = permutationTest->judge(result->statistics);
    });
  if (result)
    publish(std::move(*result));
  if (sweep)
    sweep->checkFailures();
  if (setback)
    throw *setback;
}

} // namespace bourse::backtest
