// Starts an STL program: runs what its options ask for and writes the results.

#include "bourse/Backtest/Launch/Study.h"
#include "bourse/Base/Files.h"

namespace bourse::backtest {

static void carryOut(const Request &request) {
  std::vector<std::string> outputs = request.getOutputs();
  bool repeats = !request.sweepOptions.axes.empty() ||
                 request.sweepOptions.permutations > 0;
  if (request.sources.empty() &&
      (repeats || std::ranges::count(outputs, "") != std::ssize(outputs)))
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
  setup.maxDepth = request.maxDepth;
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

  if (setup.hasData())
    Study(request, setup, conventions).run();
  else
    Backtest(setup, /*isMuted=*/false).run(request.parameters);
}

extern "C" int32_t bourseLaunchBacktest(const Image *image, int32_t argc,
                                        char **argv) {
  return launch(*image, argc, argv,
                [](const Program &program, Arguments arguments) {
                  carryOut({program, arguments});
                });
}

} // namespace bourse::backtest
