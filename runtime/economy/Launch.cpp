// Starts an Mlang program, and holds the economy's out-of-line entry points.

#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Numbers.h"
#include "runtime/economy/Economy.h"

#include <filesystem>

namespace bourse::rt {

void bourseMarketPaySlowly(Economy *economy, Site site,
                           PaidOperation operation) {
  economy->pay(site, operation);
}

void bourseMarketRent(Economy *economy, Site site, int32_t variable) {
  economy->rent(site, variable);
}

void bourseMarketRelease(Economy *economy, Site site, int32_t variable) {
  economy->release(site, variable);
}

void bourseMarketUnusable(Economy *economy, Site site, int32_t variable) {
  economy->failToUse(site, variable);
}

bool bourseMarketIsRented(Economy *economy, int32_t variable) {
  return economy->tenancies[variable] != Economy::Tenancy::Vacant;
}

void bourseLimitSteps(Economy *economy, int64_t limit) {
  economy->setLoopLimit(limit);
}

static double checkPosition(Site site, double position) {
  if (!isWhole(position))
    fail(site, "a memory position must be a whole number, not ",
         formatShortest(position));
  return position;
}

double bourseMemoryReadSparse(Economy *economy, Site site, double position) {
  return economy->memory.read(checkPosition(site, position));
}

void bourseMemoryWriteSparse(Economy *economy, Site site, double position,
                             double value) {
  economy->memory.write(checkPosition(site, position), value);
}

void bourseLogLevel(Economy *economy, int32_t level) {
  economy->setLogLevel(level);
}

void bourseLogLine(Economy *economy, Site site, const String *text) {
  if (economy->log.level >= 2)
    economy->log.add("Line", concat(describe(site), ": ", text->view()));
}

static void start(const Program &program, Arguments arguments) {
  EconomyOptions settings;
  std::optional<uint64_t> seed;
  bool summarises = false, omitsLog = false;
  Options options =
      makeRunOptions(settings.maxSteps, "stop after N instructions");
  options.flag("--no-loop-limit", "ignore the program's loop limit",
               settings.ignoresLoopLimit);
  options.heading("Economy");
  options.add(
      "--wallet N", "starting coins (10000), or inf",
      [&](std::string_view text) {
        settings.wallet =
            toLower(text) == "inf" ? infinity : parseNumber(text).value_or(-1);
        if (settings.wallet < 0)
          Options::reject("--wallet", text, "a number of coins, or inf");
      });
  options.choice<bool>("--market random|flat", "flat fixes every price at 100",
                       settings.isFlat);
  options.seed(seed);
  options.heading("Output");
  options.flag("--summary", "show the seed, wallet, holdings and variables",
               summarises);
  options.text("--log FILE", "where to log (console.log beside the program)",
               settings.logPath);
  options.flag("--no-log", "write no log", omitsLog);
  options.parse(arguments);

  settings.seed = seed ? *seed : makeFreshSeed();
  std::string programFile = getProgramFiles().front();
  if (omitsLog)
    settings.logPath.clear();
  else if (settings.logPath.empty())
    settings.logPath =
        std::filesystem::path(programFile).replace_filename("console.log");
  if (!omitsLog && isSameFile(settings.logPath, programFile))
    failUsage("the log would replace the program '", programFile,
              "'; choose another --log");

  Economy economy(program, settings);
  std::optional<Error> error = attempt([&] { economy.execute(); });
  if (error && !error->message.empty())
    economy.log.add("Exception", describe(*error));
  economy.log.flush();
  if (summarises)
    writeError(economy.formatSummary());
  if (error)
    throw *error;
}

int32_t bourseLaunchEconomy(const Image *image, int32_t argc, char **argv) {
  return launch(*image, argc, argv, start);
}

} // namespace bourse::rt
