// Starts a Marz program.

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/NumberMemory.h"
#include "runtime/grid/Walker.h"
#include "runtime/grid/store/GridOnlooker.h"
#include "runtime/reals/Calcium.h"

namespace bourse::rt {

static void start(const Program &program, Arguments arguments) {
  constexpr int64_t maxDigits = 100000000;
  GridOptions settings;
  std::string dumpPath;
  bool showsStatistics = false;
  Options options =
      makeRunOptions(settings.maxSteps, "stop after N statements and calls");
  addDepthOption(options, settings.maxDepth);
  options.heading("Marz");
  options.count("--digits N", "fraction digits of endless numbers (30)",
                settings.digits, 1);
  options.text("--dump-grid FILE",
               "write the final grids; - is standard output", dumpPath);
  options.flag("--trace", "show each statement and each write",
               settings.traces);
  options.flag("--interpret", "use the grid walker throughout",
               settings.interprets);
  options.flag("--stats", "count what ran compiled and what ran in the walker",
               showsStatistics);
  options.parse(arguments);
  if (settings.digits > maxDigits)
    Options::reject("--digits", concat(settings.digits), "at most 100000000");
  checkOutputs({dumpPath}, getProgramFiles());
  // Compiled code defers its writes, so it has none to show.
  settings.interprets |= settings.traces || gridOnlooker;
  settings.countsSteps = showsStatistics || settings.maxSteps != noLimit;

  guardNumberMemory();
  std::optional<Error> error;
  {
    auto owner = std::make_unique<WalkingMachine>(program, settings);
    WalkingMachine &machine = *owner;
    error = attempt([&] {
      try {
        machine.execute();
      } catch (const Finished &) {
        // IR written by hand may finish outside any file.
      }
    });
    if (gridOnlooker)
      gridOnlooker->atEnd(machine, error);
    if (!dumpPath.empty())
      writeFile(dumpPath, machine.formatGrids());
    int64_t statements =
        machine.maxSteps - machine.stepsLeft - machine.countedCalls;
    if (showsStatistics)
      writeError(
          concat("compiled statements: ", statements - machine.walkedStatements,
                 "\nwalker statements: ", machine.walkedStatements,
                 "\nwalker evaluations of declarations: ", machine.walkedValues,
                 '\n'));
    // The process is about to end, and to free many numbers one by one takes
    // long. The stepper runs the program again, and a sanitizer counts leaks.
    if (!gridOnlooker && !__has_feature(address_sanitizer))
      (void)owner.release();
  }
  bourseTermReleaseCaches();
  if (error)
    throw *error;
}

int32_t bourseLaunchGrid(const Image *image, int32_t argc, char **argv) {
  return launch(*image, argc, argv, start);
}

} // namespace bourse::rt
